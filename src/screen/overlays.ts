import {
  carryOnScroll,
  covers,
  headingMs,
  hides,
  type Layer,
  onePassMs,
  sameField,
  scrollStartOf,
} from "./layer";

/** The most overlays that one writer can have waiting in one field. */
const MOST = 32;

/** A held message may be read long after it came, so a label with no room beside it comes again after this. */
const VALUE_MS = 3000;

const isHeld = ({ options }: Layer): boolean => options.hold;

/** Begins a held message's next heading if it is due. Returns when the one after it is. */
function repeatHeading(layer: Layer, now: number): number {
  if (!isHeld(layer) || !layer.heading) return Infinity;
  const { content, options } = layer;
  const valueMs = content.scrolls ? content.cells.length * options.scrollMs : VALUE_MS;
  if (now >= layer.headingUntil + valueMs) layer.headingUntil = now + headingMs(layer, Infinity);
  return layer.headingUntil + valueMs;
}

/** Content that lies over the display for a time, or holds until it is dismissed. */
export class Overlays {
  /** From the bottom: those that pass, and then those that hold, each oldest first. */
  all: Layer[] = [];

  add(layer: Layer, now: number): void {
    const { duration, label } = layer.options;
    const last = this.lastOf(layer.owner);
    // In a stream of values, as from a volume knob, the label shows once and then leaves the digits to them.
    const continues = last?.heading && last.until > now && last.options.label === label;
    if (layer.heading) layer.headingUntil = continues ? last.headingUntil : now + headingMs(layer, duration);
    if (layer.content.scrolls) carryOnScroll(layer, this.all, now);
    const passMs = onePassMs(layer);
    layer.until = passMs ? scrollStartOf(layer) + passMs : now + duration;

    // Another writer's overlay may show again after a reset, so only the writer's own are dropped when covered.
    const isOwn = (old: Layer): boolean => old.owner === layer.owner && !isHeld(old);
    const kept = this.all.filter((old) => !(isOwn(old) && old.until <= layer.until && hides(layer, old)));
    const oldest = kept.filter((old) => isOwn(old) && sameField(old, layer)).at(-MOST);
    this.all = [...kept.filter((old) => old !== oldest && !isHeld(old)), layer, ...kept.filter(isHeld)];
  }

  /** A writer holds one message, which its next replaces. */
  hold(layer: Layer, now: number): void {
    const last = this.all.find((old) => old.owner === layer.owner && isHeld(old));
    if (layer.heading)
      layer.headingUntil = last?.heading ? last.headingUntil : now + headingMs(layer, Infinity);
    if (layer.content.scrolls) carryOnScroll(layer, [last], now);
    this.all = [...this.all.filter((old) => old !== last), layer];
  }

  endHold(owner: unknown): void {
    if (this.all.length) this.all = this.all.filter((layer) => layer.owner !== owner || !isHeld(layer));
  }

  get visibleHolds(): readonly Layer[] {
    if (!this.all.some(isHeld)) return [];
    const isVisible = (layer: Layer): boolean =>
      layer.field.some((_, index) => this.showingOn(layer.first + index) === layer);
    return this.all.filter((layer) => isHeld(layer) && isVisible(layer));
  }

  erase(owner: unknown): void {
    this.all = this.all.filter((layer) => layer.owner !== owner);
  }

  lastOf(owner: unknown): Layer | undefined {
    return this.all.findLast((layer) => layer.owner === owner);
  }

  showingOn(digit: number): Layer | undefined {
    return this.all.length ? this.all.findLast((layer) => covers(layer, digit)) : undefined;
  }

  /** Drops the overlays whose time is up. Returns when the next one ends, or shows its label again. */
  advance(now: number): number {
    if (!this.all.length) return Infinity;
    this.all = this.all.filter(({ until }) => until > now);
    return this.all.reduce(
      (soonest, layer) => Math.min(soonest, layer.until, repeatHeading(layer, now)),
      Infinity,
    );
  }
}
