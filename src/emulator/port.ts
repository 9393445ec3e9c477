import type { DataLines, Drive, Level, Pins, Port, SelectLine } from "../gpio/pins";
import { inEnglish, type Message, message } from "../message";
import type { Emulator } from "./emulator";

/**
 * The emulator behind the pin interface. Only `pause` moves its time, so it plays an infinitely fast host:
 * a wait that the driver forgets is always a breach.
 */
export class EmulatorPort implements Port, SelectLine, DataLines {
  readonly backend = "emulator";
  readonly reason: string;
  readonly firstScanMs: number = 0;
  dio: Drive = "z";
  private readonly hasStb: boolean;
  private timeNs = 0;
  private lastPauseNs = 0;

  constructor(
    readonly emulator: Emulator,
    readonly reasonMessage: Message = message("reason.chosen"),
  ) {
    this.reason = inEnglish(reasonMessage);
    this.hasStb = emulator.chip.wires === 3;
  }

  open(): Pins {
    if (this.hasStb) this.setStb(1);
    this.setClk(1);
    return { select: this, data: this, pause: this.pause.bind(this) };
  }

  abandonFrame(): void {
    if (this.hasStb) this.emulator.setPin("stb", 1, this.timeNs);
  }

  close(): void {
    this.setDio("z");
  }

  setStb(level: Level): void {
    this.emulator.setPin("stb", level, this.timeNs);
  }

  setClk(level: Level): void {
    this.emulator.setPin("clk", level, this.timeNs);
  }

  setDio(drive: Drive): void {
    this.dio = drive;
    this.emulator.setPin("dio", drive, this.timeNs);
  }

  readDio(): Level {
    return this.emulator.readDio(this.timeNs);
  }

  private pause(ns: number, sincePreviousNs: number): number {
    const step = this.lastPauseNs;
    this.lastPauseNs = Math.max(ns, sincePreviousNs - step);
    this.timeNs += this.lastPauseNs;
    return step;
  }
}
