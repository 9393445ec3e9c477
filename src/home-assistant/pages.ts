import type { Display } from "../device/display";
import { WRITE_DEFAULTS, type WriteOptions } from "../format/write-options";
import { textState } from "./states";

const PAGE_MS = 5000;
/** Home Assistant's own words for no value. Without a unit, display-write would show them as text. */
const NO_VALUE = /^(unavailable|unknown|none)$/i;
/** A reading that shows as dashes. */
const DASHES = "unavailable °C";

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
export const pageOwner = (owner: string, label: string): string => `${owner}/${label}`;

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

  set(label: string, text: string): Promise<boolean> {
    const shown = this.write(label, text.trim());
    if (text.trim()) this.values.set(label, text);
    else this.values.delete(label);
    return shown;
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
    this.write(label, value?.trim() ?? DASHES).catch(() => {});
  }

  private write(label: string, text: string): Promise<boolean> {
    const payload = NO_VALUE.test(text) ? DASHES : text;
    return this.display.write(payload, optionsOf(label), pageOwner(this.owner, label));
  }
}
