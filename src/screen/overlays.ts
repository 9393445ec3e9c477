import { covers, hides, type Layer, sameField } from "./layer";

/** For each writer, in each field. */
const MOST = 32;

/** Content that lies over the display for a time. */
export class Overlays {
  /** Oldest first. */
  all: Layer[] = [];

  add(layer: Layer): void {
    // Another owner's may show again after a reset, so only the writer's own can be done for.
    const isOwn = (old: Layer): boolean => old.owner === layer.owner;
    const kept = this.all.filter((old) => !(isOwn(old) && old.until <= layer.until && hides(layer, old)));
    const oldest = kept.filter((old) => isOwn(old) && sameField(old, layer)).at(-MOST);
    this.all = [...kept.filter((old) => old !== oldest), layer];
  }

  erase(owner: unknown): void {
    this.all = this.all.filter((layer) => layer.owner !== owner);
  }

  showingOn(digit: number): Layer | undefined {
    return this.all.length ? this.all.findLast((layer) => covers(layer, digit)) : undefined;
  }

  /** Drops those that are over. Gives the next end. */
  advance(now: number): number {
    if (!this.all.length) return Infinity;
    this.all = this.all.filter(({ until }) => until > now);
    return this.all.reduce((soonest, { until }) => Math.min(soonest, until), Infinity);
  }
}
