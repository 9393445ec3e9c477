import { quietly } from "../device/warnings";
import { commaWarner } from "../format/comma";
import type { Write } from "../format/write";

/** Logs what is wrong with the values that Home Assistant sends. One that it repeats must not fill the log. */
export class Warnings {
  private readonly report: (write: Write, entityId: string) => void;
  private readonly commaWarners: Record<"auto" | "number", (payload: unknown) => void>;

  constructor(warn: (text: string) => void) {
    this.report = quietly(warn);
    this.commaWarners = { auto: commaWarner("auto", warn), number: commaWarner("number", warn) };
  }

  /** A write's advice names settings of display-write, which this node lacks. */
  check(entityId: string, write: Write): void {
    this.report({ ...write, advice: undefined }, entityId);
  }

  /** On a page, a number counts before any words. */
  checkComma(payload: unknown, isPage: boolean): void {
    this.commaWarners[isPage ? "number" : "auto"](payload);
  }
}
