import { COLON } from "../board/cells";
import type { Panel } from "../board/panel";
import type { Picture } from "../chip/leds";
import { dashes } from "../format/content";
import { type Canvas, drawAgain, type Write } from "../format/write";
import type { WriteOptions } from "../format/write-options";
import { Deadlines } from "./deadlines";
import { Icons } from "./icons";
import { addLabel } from "./label";
import {
  carryOnScroll,
  cellsAfter,
  covers,
  hasContent,
  type Layer,
  onePassMs,
  sameField,
  scrollStartOf,
} from "./layer";
import { Overlays } from "./overlays";
import { Pages } from "./pages";
import { readLayers, type Readout } from "./readout";

const BLINK_MS = 500;

export interface Painting {
  readonly picture: Picture;
  /** When it will next look different; Infinity if nothing moves. */
  readonly changesAt: number;
}

const nextBeat = (since: number, period: number, now: number): number =>
  since + (Math.floor((now - since) / period) + 1) * period;

const staleTime = ({ staleMs }: WriteOptions, now: number): number => (staleMs ? now + staleMs : Infinity);

/**
 * All that flows have written to a panel. From the top: held messages, overlays, timers, then pages and plain writes, of which
 * the later shows. Time is handed in, in whole ms.
 */
export class Screen {
  readonly panel: Panel;
  private readonly overlays = new Overlays();
  /** The last is on top. */
  private timers: Layer[] = [];
  private readonly pages = new Pages(() => ++this.order);
  /** For each digit, the last plain write to it. */
  private plain: (Layer | undefined)[];
  /** Each owner's last write, overlays apart. Others may have written over it. */
  private readonly latest = new Map<unknown, Layer>();
  private readonly icons = new Icons();
  private order = 0;
  private paintedAt = 0;
  /** For each owner, a time before which none of its layers goes stale. */
  private readonly staleChecks = new Deadlines();
  /** All blinking keeps one beat, which starts lit. */
  private blinkSince?: number;

  constructor(readonly canvas: Canvas) {
    this.panel = canvas.panel;
    this.plain = this.panel.field.map(() => undefined);
  }

  write(write: Write, owner: unknown, now: number): void {
    const { options, indicators } = write;
    this.icons.set(indicators, owner, options.indicator ? staleTime(options, now) : Infinity);
    if (!write.drawn) return;
    const layer = this.layerOf(write, owner, now);
    if (options.hold && hasContent(layer)) return this.overlays.hold(layer, now);
    if (!hasContent(layer)) this.overlays.endHold(owner);
    if (options.hold) return;
    if (options.duration || (!options.pageMs && onePassMs(layer))) return this.overlays.add(layer, now);
    if (layer.content.scrolls)
      carryOnScroll(layer, options.pageMs ? [this.latest.get(owner)] : this.plain, now);
    this.latest.set(owner, layer);
    if (options.pageMs) this.pages.set(layer);
    else for (let digit = layer.first; covers(layer, digit); digit++) this.plain[digit] = layer;
  }

  /** Moves a clock's page or a timer on. Unlike a write, it stays beneath whatever has covered it. */
  tick(write: Write, kind: "clock" | "timer", owner: unknown, now: number): void {
    const old = this.latest.get(owner);
    const layer = { ...this.layerOf(write, owner, now), ticks: true, ...(old && { order: old.order }) };
    this.icons.set(write.indicators, owner, Infinity);
    this.latest.set(owner, layer);
    if (kind === "clock") this.pages.set(layer);
    else
      this.timers = old
        ? this.timers.map((timer) => (timer === old ? layer : timer))
        : [...this.timers, layer];
  }

  /** Holds a place for a writer that has not written yet: in the order of pages, and for dashes if it never does. */
  reserve(blank: Write, owner: unknown, now: number): void {
    if (this.latest.has(owner)) return;
    const layer = this.layerOf(blank, owner, now);
    this.latest.set(owner, layer);
    if (blank.options.pageMs) this.pages.set(layer);
    else for (let digit = layer.first; covers(layer, digit); digit++) this.plain[digit] ??= layer;
  }

  /** Removes all that `owner` wrote. */
  erase(owner: unknown): void {
    this.plain = this.plain.map((layer) => (layer?.owner === owner ? undefined : layer));
    this.timers = this.timers.filter((layer) => layer.owner !== owner);
    for (const part of [this.pages, this.overlays, this.icons]) part.erase(owner);
    this.latest.delete(owner);
    this.staleChecks.delete(owner);
  }

  /** Ends a held message, and turns off the icons that came with it. */
  dismiss({ owner }: Layer): void {
    this.overlays.endHold(owner);
    if (!this.latest.has(owner)) this.icons.erase(owner);
  }

  /** Those that can be seen, the topmost last. */
  get heldMessages(): readonly Layer[] {
    return this.overlays.visibleHolds;
  }

  /** A message holds, or a timer rings. */
  get needsAttention(): boolean {
    return this.heldMessages.length > 0 || this.timers.some(({ options }) => options.blink === true);
  }

  /** Steps once through each round of pages that one of these owners is in. */
  turnPages(owners: ReadonlySet<unknown>, now: number): void {
    this.pages.advance(now, owners);
  }

  /** The same content on another panel, without what does not fit it. */
  movedTo(canvas: Canvas): Screen {
    const screen = new Screen(canvas);
    const moved = new Map<Layer, Layer>();
    for (const old of this.layers) {
      const drawn = drawAgain(old, canvas);
      if (!drawn) continue;
      const layer = { ...old, ...drawn };
      addLabel(layer, canvas);
      moved.set(old, layer);
      screen.staleChecks.bringForward(layer.owner, layer.staleAt);
      if (this.latest.get(old.owner) === old) screen.latest.set(old.owner, layer);
      const whole = old.field.every((_, index) => this.plain[old.first + index] === old);
      // A partly covered write is kept only in a field of the same width; in another, other characters would be left.
      for (let digit = layer.first; covers(layer, digit); digit++)
        if (whole || (this.plain[digit] === old && sameField(old, layer))) screen.plain[digit] = layer;
    }
    screen.overlays.all = this.overlays.all.flatMap((layer) => moved.get(layer) ?? []);
    screen.timers = this.timers.flatMap((layer) => moved.get(layer) ?? []);
    screen.pages.adopt(this.pages, moved);
    screen.icons.adopt(this.icons, canvas.panel);
    screen.order = this.order;
    screen.blinkSince = this.blinkSince;
    return screen;
  }

  /** What `owner` wrote, in words. */
  captionOf(owner: unknown): string {
    const overlay = this.overlays.lastOf(owner);
    const layer = overlay ?? this.latest.get(owner);
    if (!layer) return this.icons.describe(owner);
    // A plain write that others have covered whole does not come back when they go.
    const gone = !overlay && !layer.options.pageMs && !layer.ticks && !this.plain.includes(layer);
    return gone ? "" : layer.content.caption && `"${layer.content.caption}"`;
  }

  /** The writer that has covered some of what `owner` wrote. Overlays, and other pages' turns, do not count. */
  hiderOf(owner: unknown): unknown {
    const layer = this.latest.get(owner);
    if (this.overlays.lastOf(owner)) return undefined;
    if (!layer) return this.icons.hiderOf(owner);
    const { content, first, options } = layer;
    for (let digit = first; covers(layer, digit); digit++) {
      const top = this.timerOn(digit) ?? this.pageOrPlainOn(digit);
      if (!top || top.owner === owner || !(content.scrolls || content.cells[digit - first])) continue;
      const waitsForTurn = options.pageMs && this.pages.showingOn(digit) !== layer && !this.timerOn(digit);
      if (!waitsForTurn) return top.owner;
    }
    return undefined;
  }

  get readout(): Readout {
    return {
      text: readLayers(
        this.plain.map((_, digit) => this.topLayer(digit)),
        this.paintedAt,
      ),
      indicators: Object.fromEntries(this.panel.indicators.map((one) => [one.name, this.icons.stateOf(one)])),
    };
  }

  paint(now: number): Painting {
    while (now >= this.staleChecks.nextAt) this.markStale(this.staleChecks.takeNext(), now);
    const staleAt = Math.min(this.staleChecks.nextAt, this.icons.markStale(now));
    let changesAt = Math.min(staleAt, this.overlays.advance(now), this.pages.advance(now));
    const picture = this.panel.blankPicture();
    const blinkSince = this.blinkSince ?? now;
    const dark = Math.floor((now - blinkSince) / BLINK_MS) % 2 === 1;
    let blinking = false;

    for (let digit = 0; digit < this.plain.length; digit++) {
      const layer = this.topLayer(digit);
      if (!layer) continue;
      if (layer.heading && now < layer.headingUntil) {
        this.panel.paint(picture, digit, layer.heading.cells[digit - layer.first]!);
        changesAt = Math.min(changesAt, layer.headingUntil);
        continue;
      }
      const { scrollMs, blink } = layer.options;
      const scrollStart = scrollStartOf(layer);
      const cell = cellsAfter(layer, Math.max(now - scrollStart, 0))[digit - layer.first]!;
      const blinkingBits = blink === "colon" ? cell & COLON : blink ? cell : 0;
      blinking ||= blinkingBits !== 0;
      if (layer.content.scrolls) changesAt = Math.min(changesAt, nextBeat(scrollStart, scrollMs, now));
      this.panel.paint(picture, digit, dark ? cell & ~blinkingBits : cell);
    }
    if (this.icons.paint(picture, dark, now)) blinking = true;
    changesAt = Math.min(changesAt, this.icons.nextSpinAt(now));

    this.paintedAt = now;
    this.blinkSince = blinking ? blinkSince : undefined;
    return {
      picture,
      changesAt: blinking ? Math.min(changesAt, nextBeat(blinkSince, BLINK_MS, now)) : changesAt,
    };
  }

  /**
   * The picture to leave on a panel that nothing will move: no overlays or timers, blinks lit, scrolls at their
   * start. What would go stale, as a clock does, shows dashes, and such an icon is off.
   */
  stillPicture(): Picture {
    const picture = this.panel.blankPicture();
    this.plain.forEach((_, digit) => {
      const shown = this.pageOrPlainOn(digit);
      if (!shown) return;
      const layer = { ...shown };
      if (layer.ticks || layer.options.staleMs) this.showDashes(layer);
      this.panel.paint(picture, digit, cellsAfter(layer, 0)[digit - layer.first]!);
    });
    this.icons.paintLasting(picture, (owner) => this.latest.get(owner)?.ticks === true);
    return picture;
  }

  private get layers(): Set<Layer> {
    return new Set([
      ...this.plain.flatMap((layer) => layer ?? []),
      ...this.pages.all,
      ...this.overlays.all,
      ...this.latest.values(),
    ]);
  }

  private layerOf({ drawn, options, onDismiss }: Write, owner: unknown, now: number): Layer {
    const { value, field, content } = drawn!;
    const layer = {
      value,
      field,
      content,
      owner,
      first: options.start - 1,
      options,
      since: now,
      headingUntil: -Infinity,
      order: ++this.order,
      until: Infinity,
      staleAt: staleTime(options, now),
      onDismiss,
    };
    this.staleChecks.bringForward(owner, layer.staleAt);
    if (options.label) addLabel(layer, this.canvas);
    return layer;
  }

  private markStale(owner: unknown, now: number): void {
    const page = this.pages.of(owner);
    for (const layer of new Set([page, this.latest.get(owner), ...this.plain, ...this.overlays.all])) {
      if (!layer || layer.owner !== owner) continue;
      if (layer.staleAt > now) this.staleChecks.bringForward(owner, layer.staleAt);
      else this.showDashes(layer);
    }
    // A blank page that has gone stale joins the turns.
    if (page) this.pages.set(page);
  }

  private showDashes(layer: Layer): void {
    layer.content = dashes(layer.field);
    addLabel(layer, this.canvas);
  }

  private pageOrPlainOn(digit: number): Layer | undefined {
    const [page, plain] = [this.pages.showingOn(digit), this.plain[digit]];
    if (!page || !plain) return page ?? plain;
    // A clock gets no next message to bring it back, so any blank gives way to it.
    const givesWay = plain.value === null || (page.ticks && !hasContent(plain));
    return givesWay || page.order > plain.order ? page : plain;
  }

  private timerOn(digit: number): Layer | undefined {
    return this.timers.length ? this.timers.findLast((layer) => covers(layer, digit)) : undefined;
  }

  private topLayer(digit: number): Layer | undefined {
    return this.overlays.showingOn(digit) ?? this.timerOn(digit) ?? this.pageOrPlainOn(digit);
  }
}
