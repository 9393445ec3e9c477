import { blankRam, setLeds } from "../chip/leds";
import { COLON, type Field } from "../board/cells";
import { clipText, scrollWindow } from "./layout";
import type { Indicator, Panel } from "../board/panel";
import type { Content } from "./render";
import type { IndicatorState, Write } from "./write";

const BLINK_MS = 500;
const MOST_OVERLAYS = 32;

interface Layer {
  readonly owner: unknown;
  /** The index of its first digit. */
  readonly first: number;
  readonly field: Field;
  content: Content;
  blink: boolean | "colon";
  readonly scrollMs: number;
  /** When its scroll began. */
  readonly since: number;
  /** When an overlay ends. */
  readonly until: number;
}

export interface Picture {
  readonly ram: number[];
  /** When it will next look different; Infinity if nothing moves. */
  readonly changesAt: number;
}

const covers = (layer: Layer, digit: number): boolean =>
  digit >= layer.first && digit < layer.first + layer.field.length;
const hides = (top: Layer, layer: Layer): boolean =>
  covers(top, layer.first) && covers(top, layer.first + layer.field.length - 1);
const nextBeat = (since: number, period: number, now: number): number =>
  since + (Math.floor((now - since) / period) + 1) * period;

/** All that flows have written to a panel: fields, overlays and indicators. Time is handed in, in whole ms. */
export class Screen {
  /** For each digit, the last lasting write to it. */
  private base: (Layer | undefined)[];
  /** Oldest first. */
  private overlays: Layer[] = [];
  private readonly indicators = new Map<Indicator, { state: IndicatorState; owner: unknown }>();
  /** All blinking keeps one beat, which starts lit. */
  private blinkSince?: number;

  constructor(readonly panel: Panel) {
    this.base = panel.field.map(() => undefined);
  }

  write({ options, field, content, indicators }: Write, owner: unknown, now: number): void {
    for (const [indicator, state] of indicators) this.indicators.set(indicator, { state, owner });
    if (!content) return;
    const { start, blink, scrollMs, duration } = options;
    const first = start - 1;
    const sameScroll = (old: Layer | undefined): boolean =>
      old?.first === first &&
      old.until > now &&
      old.scrollMs === scrollMs &&
      old.content.cells.join() === content.cells.join();
    const running = content.scrolls ? (duration ? this.overlays : this.base).find(sameScroll) : undefined;
    const until = duration ? now + duration : Infinity;
    const layer = { owner, first, field, content, blink, scrollMs, since: running?.since ?? now, until };
    if (duration) {
      const survivors = this.overlays.filter((old) => old.until > until || !hides(layer, old));
      this.overlays = [...survivors, layer].slice(-MOST_OVERLAYS);
    } else {
      for (let digit = first; digit < first + field.length; digit++) this.base[digit] = layer;
    }
  }

  /** Removes all that `owner` wrote. */
  erase(owner: unknown): void {
    this.base = this.base.map((layer) => (layer?.owner === owner ? undefined : layer));
    this.overlays = this.overlays.filter((layer) => layer.owner !== owner);
    for (const [indicator, entry] of this.indicators)
      if (entry.owner === owner) this.indicators.delete(indicator);
  }

  /** Stops all that `owner` set moving. Its still content stays; a scroll goes, or stays at its start. */
  settle(owner: unknown, keepScroll: boolean): void {
    this.overlays = this.overlays.filter((layer) => layer.owner !== owner);
    for (const entry of this.indicators.values())
      if (entry.owner === owner) entry.state = Boolean(entry.state);
    for (const layer of this.base) {
      if (!layer || layer.owner !== owner) continue;
      layer.blink = false;
      if (!layer.content.scrolls) continue;
      const { cells, label } = keepScroll ? layer.content : { cells: [], label: "" };
      layer.content = { cells: clipText(cells, layer.field), label, scrolls: false };
    }
  }

  /** What the digits from index `first` on read as. */
  label(first: number, width: number): string {
    const layers = new Set(
      this.base.slice(first, first + width).map((_, index) => this.topLayer(first + index)),
    );
    return [...layers].flatMap((layer) => layer?.content.label || []).join(" ");
  }

  picture(now: number): Picture {
    if (this.overlays.length) this.overlays = this.overlays.filter((layer) => layer.until > now);
    const ram = blankRam(this.panel.chip);
    const blinkSince = this.blinkSince ?? now;
    const dark = Math.floor((now - blinkSince) / BLINK_MS) % 2 === 1;
    let blinking = false;
    let changesAt = Infinity;

    for (let digit = 0; digit < this.base.length; digit++) {
      const layer = this.topLayer(digit);
      if (!layer) continue;
      const { content, field, since, scrollMs, blink } = layer;
      const cells = content.scrolls
        ? scrollWindow(content.cells, field, Math.floor((now - since) / scrollMs))
        : content.cells;
      const cell = cells[digit - layer.first]!;
      const blinkingBits = blink === "colon" ? cell & COLON : blink ? cell : 0;
      blinking ||= blinkingBits !== 0;
      changesAt = Math.min(
        changesAt,
        layer.until,
        content.scrolls ? nextBeat(since, scrollMs, now) : Infinity,
      );
      this.panel.paint(ram, digit, dark ? cell & ~blinkingBits : cell);
    }
    for (const [{ leds }, { state }] of this.indicators) {
      blinking ||= state === "blink";
      if (state) setLeds(ram, leds, !(dark && state === "blink"));
    }

    this.blinkSince = blinking ? blinkSince : undefined;
    return {
      ram,
      changesAt: blinking ? Math.min(changesAt, nextBeat(blinkSince, BLINK_MS, now)) : changesAt,
    };
  }

  private topLayer(digit: number): Layer | undefined {
    return this.overlays.findLast((layer) => covers(layer, digit)) ?? this.base[digit];
  }
}
