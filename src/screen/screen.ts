import { COLON } from "../board/cells";
import type { Indicator, Panel } from "../board/panel";
import { blankRam, setLeds } from "../chip/leds";
import { dashes } from "../format/content";
import type { IndicatorState } from "../format/indicators";
import { carryOnScroll, cellsAt, covers, type Layer, sameField } from "./layer";
import { Overlays } from "./overlays";
import { Pages } from "./pages";
import { readLayers, type Readout } from "./readout";
import { type Canvas, drawAgain, type Drawn, type Write } from "../format/write";
import type { WriteOptions } from "../format/write-options";

const BLINK_MS = 500;

export interface Picture {
  readonly ram: number[];
  /** When it will next look different; Infinity if nothing moves. */
  readonly changesAt: number;
}

const nextBeat = (since: number, period: number, now: number): number =>
  since + (Math.floor((now - since) / period) + 1) * period;

/** All that flows have written to a panel: fields, pages, overlays and indicators. Time is handed in, in whole ms. */
export class Screen {
  readonly panel: Panel;
  /** For each digit, the last plain write to it. */
  private base: (Layer | undefined)[];
  private readonly pages = new Pages(() => ++this.order);
  private readonly overlays = new Overlays();
  /** Each owner's last lasting write, which others may have written over. */
  private readonly latest = new Map<unknown, Layer>();
  private readonly indicators = new Map<
    Indicator,
    { state: IndicatorState; owner: unknown; staleAt: number }
  >();
  private order = 0;
  /** Nothing goes stale before this. */
  private staleCheckAt = Infinity;
  /** All blinking keeps one beat, which starts lit. */
  private blinkSince?: number;

  constructor(readonly canvas: Canvas) {
    this.panel = canvas.panel;
    this.base = this.panel.field.map(() => undefined);
  }

  write({ options, drawn, indicators }: Write, owner: unknown, now: number): void {
    const staleAt = options.indicator ? this.staleTime(options, now) : Infinity;
    for (const [indicator, state] of indicators) this.indicators.set(indicator, { state, owner, staleAt });
    if (!drawn) return;
    const layer = this.layerOf(drawn, options, owner, now);
    const { duration, pageMs } = options;
    if (drawn.content.scrolls)
      carryOnScroll(layer, duration ? this.overlays.all : pageMs ? [this.latest.get(owner)] : this.base, now);
    if (duration) return this.overlays.add(layer);
    this.latest.set(owner, layer);
    if (pageMs) this.pages.set(layer);
    else for (let digit = layer.first; covers(layer, digit); digit++) this.base[digit] = layer;
  }

  /** Holds a place for a writer that has not written yet: in the order of pages, and for dashes if it never does. */
  reserve({ options, drawn }: Write, owner: unknown, now: number): void {
    if (this.latest.has(owner)) return;
    const layer = this.layerOf(drawn!, options, owner, now);
    this.latest.set(owner, layer);
    if (options.pageMs) this.pages.set(layer);
    else for (let digit = layer.first; covers(layer, digit); digit++) this.base[digit] ??= layer;
  }

  /** Removes all that `owner` wrote. */
  erase(owner: unknown): void {
    this.base = this.base.map((layer) => (layer?.owner === owner ? undefined : layer));
    this.pages.erase(owner);
    this.overlays.erase(owner);
    this.latest.delete(owner);
    for (const [indicator, entry] of this.indicators)
      if (entry.owner === owner) this.indicators.delete(indicator);
    this.staleCheckAt = -Infinity;
  }

  /** Steps once through each round of pages that one of these owners is in. */
  turnPages(owners: ReadonlySet<unknown>, now: number): void {
    this.pages.advance(now, owners);
  }

  /** The same content on another panel, without what does not fit it. */
  movedTo(canvas: Canvas): Screen {
    const screen = new Screen(canvas);
    const moved = new Map<Layer, Layer>();
    for (const layer of this.layers) {
      const drawn = drawAgain(layer, canvas);
      if (drawn) moved.set(layer, { ...layer, ...drawn });
    }
    for (const [old, layer] of moved) {
      if (this.latest.get(old.owner) === old) screen.latest.set(old.owner, layer);
      const whole = old.field.every((_, index) => this.base[old.first + index] === old);
      // What others left of it would be other characters in a field of another width.
      for (let digit = layer.first; covers(layer, digit); digit++)
        if (whole || (this.base[digit] === old && sameField(old, layer))) screen.base[digit] = layer;
    }
    screen.pages.adopt(this.pages, moved);
    screen.overlays.all = this.overlays.all.flatMap((layer) => moved.get(layer) ?? []);
    for (const [{ name }, entry] of this.indicators) {
      const indicator = canvas.panel.indicatorNamed(name);
      if (indicator) screen.indicators.set(indicator, entry);
    }
    return Object.assign(screen, { order: this.order, blinkSince: this.blinkSince, staleCheckAt: -Infinity });
  }

  /** What `owner` wrote, in words. */
  labelOf(owner: unknown): string {
    const layer = this.overlays.all.findLast((overlay) => overlay.owner === owner) ?? this.latest.get(owner);
    if (layer) return layer.content.label && `"${layer.content.label}"`;
    const own = [...this.indicators].filter(([, entry]) => entry.owner === owner);
    if (own.length > 2) return `${own.filter(([, { state }]) => state).length}/${own.length}`;
    return own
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
    if (now >= this.staleCheckAt) this.markStale(now);
    let changesAt = Math.min(this.staleCheckAt, this.overlays.advance(now), this.pages.advance(now));
    const ram = blankRam(this.panel.chip);
    const blinkSince = this.blinkSince ?? now;
    const dark = Math.floor((now - blinkSince) / BLINK_MS) % 2 === 1;
    let blinking = false;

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
    this.base.forEach((_, digit) => {
      const layer = this.lastingLayer(digit);
      if (layer) this.panel.paint(ram, digit, cellsAt(layer, layer.since)[digit - layer.first]!);
    });
    for (const [{ leds }, { state }] of this.indicators) if (state) setLeds(ram, leds);
    return ram;
  }

  private get layers(): Set<Layer> {
    return new Set([
      ...this.base.flatMap((layer) => layer ?? []),
      ...this.pages.all,
      ...this.overlays.all,
      ...this.latest.values(),
    ]);
  }

  private layerOf(
    { value, field, content }: Drawn,
    options: WriteOptions,
    owner: unknown,
    now: number,
  ): Layer {
    const until = options.duration ? now + options.duration : Infinity;
    const staleAt = this.staleTime(options, now);
    return {
      value,
      field,
      content,
      owner,
      first: options.start - 1,
      options,
      since: now,
      order: ++this.order,
      until,
      staleAt,
    };
  }

  private staleTime({ staleMs }: WriteOptions, now: number): number {
    const staleAt = staleMs ? now + staleMs : Infinity;
    this.staleCheckAt = Math.min(this.staleCheckAt, staleAt);
    return staleAt;
  }

  private markStale(now: number): void {
    this.staleCheckAt = Infinity;
    for (const thing of [...this.layers, ...this.indicators.values()]) {
      if (thing.staleAt > now) this.staleCheckAt = Math.min(this.staleCheckAt, thing.staleAt);
      else if ("field" in thing) thing.content = dashes(thing.field);
      else thing.state = false;
    }
    this.pages.regroup();
  }

  private lastingLayer(digit: number): Layer | undefined {
    const [page, plain] = [this.pages.showingOn(digit), this.base[digit]];
    return page && (!plain || page.order > plain.order || plain.value === null) ? page : plain;
  }

  private topLayer(digit: number): Layer | undefined {
    return this.overlays.showingOn(digit) ?? this.lastingLayer(digit);
  }
}
