import type { Display } from "../device/display";
import type { Write } from "../format/write";
import { WRITE_DEFAULTS, type WriteOptions } from "../format/write-options";
import { textOf } from "./commands";
import { DASHES, preparePageValue } from "./page-value";
import { textState } from "./states";

const PAGE_MS = 5000;

/** By label: the text that a page was set to, or null once that may be out of date. A page with no entry is empty. */
export type PageValues = Map<string, string | null>;

/** A page goes stale when Home Assistant goes, and not after a time. A kept panel shows dashes for it too. */
const optionsOf = (label: string): WriteOptions => ({
  ...WRITE_DEFAULTS,
  label,
  pageMs: PAGE_MS,
  staleMs: Infinity,
});

/** Each page is a writer of its own on the screen. */
export const pageOwner = (owner: string, label: string): string => `${owner}/page/${label}`;

/** The labelled pages whose values Home Assistant sets. */
export class SensorPages {
  private running = false;

  constructor(
    private readonly display: Display,
    private readonly labels: readonly string[],
    private readonly values: PageValues,
    private readonly owner: string,
  ) {
    const kept = new Set(labels);
    for (const label of values.keys()) if (!kept.has(label)) values.delete(label);
  }

  /** Puts the pages among the turns in the order of their labels, with the values from before a deploy. */
  start(): void {
    this.running = true;
    for (const label of this.labels) {
      this.display.registerWriter(optionsOf(label), pageOwner(this.owner, label));
      if (this.values.has(label)) this.show(label, this.values.get(label)!);
    }
  }

  stop(): void {
    this.running = false;
  }

  /** A payload that is refused ends the last value all the same. `check` gets the write before it is shown. */
  set(label: string, payload: unknown, check: (write: Write) => void): Promise<boolean> {
    try {
      const text = textOf(payload);
      const write = this.prepare(label, text);
      check(write);
      if (text.trim()) this.values.set(label, text);
      else this.values.delete(label);
      return this.display.show(write, pageOwner(this.owner, label));
    } catch (error) {
      this.expire([label]);
      throw error;
    }
  }

  /** Shows dashes on these pages until they are set again. By default, on all that have a value. */
  expire(labels: readonly string[] = [...this.values.keys()]): void {
    for (const label of labels) {
      this.values.set(label, null);
      if (this.running) this.show(label, null);
    }
  }

  /** Shows dashes on the pages that have no value, for as long as the broker cannot say which are in use. */
  assumeAllInUse(): void {
    if (this.running) for (const label of this.unsetLabels) this.show(label, null);
  }

  /** Takes back the dashes of `assumeAllInUse`. */
  clearUnset(): void {
    for (const label of this.unsetLabels)
      if (this.display.captionOf(pageOwner(this.owner, label))) this.show(label, "");
  }

  /** `unknown` for an expired page, which makes the blueprint send its value again. */
  stateOf(label: string): string {
    const value = this.values.get(label);
    return value === null ? "unknown" : textState(value ?? "");
  }

  private get unsetLabels(): string[] {
    return this.labels.filter((label) => !this.values.has(label));
  }

  /** Any error in the value was reported when it was set. */
  private show(label: string, value: string | null): void {
    this.display.show(this.prepare(label, value ?? DASHES), pageOwner(this.owner, label)).catch(() => {});
  }

  private prepare(label: string, text: string): Write {
    return preparePageValue(text.trim(), (payload, format) =>
      this.display.prepare(payload, { ...optionsOf(label), format }),
    );
  }
}
