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

/** Content that lies over the display for a time. */
export class Overlays {
  /** Oldest first. */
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
    const isOwn = (old: Layer): boolean => old.owner === layer.owner;
    const kept = this.all.filter((old) => !(isOwn(old) && old.until <= layer.until && hides(layer, old)));
    const oldest = kept.filter((old) => isOwn(old) && sameField(old, layer)).at(-MOST);
    this.all = [...kept.filter((old) => old !== oldest), layer];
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

  /** Drops the overlays whose time is up. Returns when the next one ends. */
  advance(now: number): number {
    if (!this.all.length) return Infinity;
    this.all = this.all.filter(({ until }) => until > now);
    return this.all.reduce((soonest, { until }) => Math.min(soonest, until), Infinity);
  }
}
