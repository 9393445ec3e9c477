import { commaWarner } from "../format/comma";
import type { Write } from "../format/write";

/** Logs what is wrong with the values that Home Assistant sends. One that it repeats must not fill the log. */
export class Warnings {
  /** By the entity's id. */
  private readonly last = new Map<string, string | undefined>();
  private readonly commaWarners: Record<"auto" | "number", (payload: unknown) => void>;

  constructor(private readonly warn: (text: string) => void) {
    this.commaWarners = { auto: commaWarner("auto", warn), number: commaWarner("number", warn) };
  }

  check(id: string, { warning }: Write): void {
    if (warning && warning !== this.last.get(id)) this.warn(warning);
    this.last.set(id, warning);
  }

  /** On a page, a number counts before any words. */
  checkComma(payload: unknown, isPage: boolean): void {
    this.commaWarners[isPage ? "number" : "auto"](payload);
  }
}
