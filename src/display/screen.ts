import { COLON } from "../board/cells";
import type { Indicator, Panel } from "../board/panel";
import { blankRam, setLeds } from "../chip/leds";
import type { Glyphs } from "./font";
import { cellsAt, covers, hides, type Layer, sameField } from "./layer";
import { type Readout, readLayers } from "./readout";
import { drawAgain, type IndicatorState, type Write } from "./write";

const BLINK_MS = 500;
/** For each writer, in each field. */
const MOST_OVERLAYS = 32;

export interface Picture {
  readonly ram: number[];
  /** When it will next look different; Infinity if nothing moves. */
  readonly changesAt: number;
}

const nextBeat = (since: number, period: number, now: number): number =>
  since + (Math.floor((now - since) / period) + 1) * period;

/** All that flows have written to a panel: fields, overlays and indicators. Time is handed in, in whole ms. */
export class Screen {
  /** For each digit, the last lasting write to it. */
  private base: (Layer | undefined)[];
  /** Oldest first. */
  private overlays: Layer[] = [];
  /** Each owner's last lasting write, which others may have written over. */
  private readonly latest = new Map<unknown, Layer>();
  private readonly indicators = new Map<Indicator, { state: IndicatorState; owner: unknown }>();
  /** All blinking keeps one beat, which starts lit. */
  private blinkSince?: number;

  constructor(readonly panel: Panel) {
    this.base = panel.field.map(() => undefined);
  }

  write({ options, drawn, indicators }: Write, owner: unknown, now: number): void {
    for (const [indicator, state] of indicators) this.indicators.set(indicator, { state, owner });
    if (!drawn) return;
    const { field, content, source } = drawn;
    const { start, scrollMs, duration } = options;
    const first = start - 1;
    const sameScroll = (old: Layer | undefined): boolean =>
      old?.first === first &&
      old.until > now &&
      old.options.scrollMs === scrollMs &&
      old.content.cells.join() === content.cells.join();
    const running = content.scrolls ? (duration ? this.overlays : this.base).find(sameScroll) : undefined;
    const until = duration ? now + duration : Infinity;
    const layer = { owner, first, field, content, source, options, since: running?.since ?? now, until };
    if (duration) return this.addOverlay(layer);
    this.latest.set(owner, layer);
    for (let digit = first; digit < first + field.length; digit++) this.base[digit] = layer;
  }

  /** Removes all that `owner` wrote. */
  erase(owner: unknown): void {
    this.base = this.base.map((layer) => (layer?.owner === owner ? undefined : layer));
    this.overlays = this.overlays.filter((layer) => layer.owner !== owner);
    this.latest.delete(owner);
    for (const [indicator, entry] of this.indicators)
      if (entry.owner === owner) this.indicators.delete(indicator);
  }

  /** The same content on another panel, without what does not fit it. */
  movedTo(panel: Panel, glyphs: Glyphs): Screen {
    const screen = new Screen(panel);
    const moved = new Map<Layer, Layer>();
    for (const layer of new Set([...this.base, ...this.overlays, ...this.latest.values()])) {
      const drawn = layer && drawAgain(layer, panel, glyphs);
      if (drawn) moved.set(layer, { ...layer, ...drawn });
    }
    for (const [old, layer] of moved) {
      if (old.until < Infinity) continue;
      const whole = old.field.every((_, index) => this.base[old.first + index] === old);
      // What others left of it would be other characters in a field of another width.
      if (!whole && !sameField(old, layer)) continue;
      for (let digit = layer.first; covers(layer, digit); digit++)
        if (whole || this.base[digit] === old) screen.base[digit] = layer;
      if (this.latest.get(old.owner) === old) screen.latest.set(old.owner, layer);
    }
    screen.overlays = this.overlays.flatMap((layer) => moved.get(layer) ?? []);
    for (const [{ name }, entry] of this.indicators) {
      const indicator = panel.indicatorNamed(name);
      if (indicator) screen.indicators.set(indicator, entry);
    }
    screen.blinkSince = this.blinkSince;
    return screen;
  }

  /** What `owner` wrote, in words. */
  labelOf(owner: unknown): string {
    const layer = this.overlays.findLast((overlay) => overlay.owner === owner) ?? this.latest.get(owner);
    if (layer) return layer.content.label && `"${layer.content.label}"`;
    return [...this.indicators]
      .filter(([, entry]) => entry.owner === owner)
      .map(([{ name }, { state }]) => `${name} ${state === "blink" ? state : state ? "on" : "off"}`)
      .join(", ");
  }

  get readout(): Readout {
    return {
      text: readLayers(this.base.map((_, digit) => this.topLayer(digit))),
      indicators: Object.fromEntries(
        this.panel.indicators.map((one) => [one.name, this.indicators.get(one)?.state ?? false]),
      ),
    };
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
      const { scrollMs, blink } = layer.options;
      const cell = cellsAt(layer, now)[digit - layer.first]!;
      const blinkingBits = blink === "colon" ? cell & COLON : blink ? cell : 0;
      blinking ||= blinkingBits !== 0;
      if (layer.content.scrolls) changesAt = Math.min(changesAt, nextBeat(layer.since, scrollMs, now));
      this.panel.paint(ram, digit, dark ? cell & ~blinkingBits : cell);
    }
    for (const { until } of this.overlays) changesAt = Math.min(changesAt, until);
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

  /** The picture to leave on a panel that nothing will move: no overlays, blinks lit, scrolls at their start. */
  stillPicture(): number[] {
    const ram = blankRam(this.panel.chip);
    this.base.forEach((layer, digit) => {
      if (layer) this.panel.paint(ram, digit, cellsAt(layer, layer.since)[digit - layer.first]!);
    });
    for (const [{ leds }, { state }] of this.indicators) if (state) setLeds(ram, leds);
    return ram;
  }

  private addOverlay(layer: Layer): void {
    // Another owner's may show again after a reset, so only the writer's own can be done for.
    const isOwn = (old: Layer): boolean => old.owner === layer.owner;
    const kept = this.overlays.filter(
      (old) => !(isOwn(old) && old.until <= layer.until && hides(layer, old)),
    );
    const oldest = kept.filter((old) => isOwn(old) && sameField(old, layer)).at(-MOST_OVERLAYS);
    this.overlays = [...kept.filter((old) => old !== oldest), layer];
  }

  private topLayer(digit: number): Layer | undefined {
    return this.overlays.findLast((layer) => covers(layer, digit)) ?? this.base[digit];
  }
}
