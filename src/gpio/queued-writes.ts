/**
 * A Pi 5's pins lie behind PCIe. Writes queue while that link wakes, and then come out far too fast for the chip,
 * whatever waits lay between them (raspberrypi/linux #6279). A read waits for the link.
 */
import { release } from "node:os";
import type { Pins } from "./pins";

/** The fix of July 2024 came in the middle of 6.6, so only later series are sure to have it. */
function linkSleepsInFrames(kernel: string): boolean {
  const [major = 0, minor = 0] = kernel.split(".").map((part) => parseInt(part));
  return major < 6 || (major === 6 && minor < 7);
}

export function guardQueuedWrites({ select, data, pause }: Pins, kernel = release()): Pins {
  return {
    select: {
      setStb(level) {
        if (level === 0) data.readDio();
        select.setStb(level);
      },
    },
    data,
    pause: linkSleepsInFrames(kernel)
      ? (ns, sincePreviousNs) => {
          data.readDio();
          return pause(ns, sincePreviousNs);
        }
      : pause,
  };
}
