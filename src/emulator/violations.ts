import type { MINIMUM_NS } from "../chip/timing";
import type { DataOutcome } from "../family/registers";

export type TimingRule = keyof typeof MINIMUM_NS | "tWAIT";
export type Rule =
  | TimingRule
  | Exclude<DataOutcome, "stored">
  | "partial-byte"
  | "no-start"
  | "contention"
  | "test-mode"
  | "data-after-setting"
  | "unknown-command";

export interface Violation {
  readonly rule: Rule;
  readonly message: string;
  readonly timeNs: number;
}

const MOST_KEPT = 100;

const MEASURED: Record<TimingRule, string> = {
  PWCLK: "A CLK pulse",
  "clock-period": "A clock period",
  PWSTB: "STB's high time between frames",
  tSETUP: "DIO's set-up time before CLK rose",
  tHOLD: "DIO's hold time after CLK rose",
  "tCLK-STB": "The time from the last rising CLK to STB rising",
  tPLZ: "The time from CLK falling to reading DIO",
  tWAIT: "The wait after the read command",
};

/** The latest breaches, with each rule listed once a frame. */
export class ViolationLog {
  readonly list: Violation[] = [];
  /** The time of the pin call in hand. */
  now = 0;
  private readonly seenInFrame = new Set<Rule>();

  startFrame(): void {
    if (this.seenInFrame.size) this.seenInFrame.clear();
  }

  report(rule: Rule, message: string): void {
    if (this.seenInFrame.has(rule)) return;
    this.seenInFrame.add(rule);
    this.list.push({ rule, message, timeNs: this.now });
    if (this.list.length > MOST_KEPT) this.list.shift();
  }

  checkTime(rule: TimingRule, sinceNs: number, minimumNs: number): void {
    const tookNs = this.now - sinceNs;
    if (tookNs < minimumNs)
      this.report(rule, `${MEASURED[rule]} was ${tookNs} ns; ${rule} must be at least ${minimumNs} ns`);
  }
}
