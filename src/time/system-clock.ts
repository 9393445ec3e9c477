/** Whether the system's time can be believed. A Pi boots with a plausible but old one, until the network sets it. */
import { existsSync, readFileSync } from "node:fs";

/** It exists while systemd-timesyncd runs, and gets the file `synchronized` at the first answer. */
const TIMESYNC_FOLDER = "/run/systemd/timesync";
/** A Pi 5 has one even with no battery, and it then starts in 1970. */
const HARDWARE_CLOCK = "/sys/class/rtc/rtc0/since_epoch";
/** Two clocks that differ by less than this agree. */
const AGREE_MS = 5000;
/** Reading a hardware clock can take milliseconds. */
const ASK_EVERY_MS = 1000;

/** Constant, until somebody sets the system clock. */
const clockOffsetMs = (): number => Date.now() - performance.now();

function hardwareClockAgrees(): boolean {
  try {
    return Math.abs(Number(readFileSync(HARDWARE_CLOCK, "utf8")) * 1000 - Date.now()) < AGREE_MS;
  } catch {
    return false;
  }
}

const awaitsTimeServer = (): boolean =>
  existsSync(TIMESYNC_FOLDER) && !existsSync(`${TIMESYNC_FOLDER}/synchronized`);

export class SystemClock {
  private readonly firstOffsetMs = clockOffsetMs();
  private askedAt = -Infinity;
  private confirmed = false;

  /** Once true it stays so: the time is no worse for a restart of timesyncd. */
  get isConfirmed(): boolean {
    if (this.confirmed) return true;
    if (Math.abs(clockOffsetMs() - this.firstOffsetMs) >= AGREE_MS) {
      this.confirmed = true;
    } else if (performance.now() - this.askedAt >= ASK_EVERY_MS) {
      this.askedAt = performance.now();
      this.confirmed = !awaitsTimeServer() || hardwareClockAgrees();
    }
    return this.confirmed;
  }
}
