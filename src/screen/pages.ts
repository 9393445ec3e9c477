import { covers, type Layer, overlap } from "./layer";

/** A turn that begins later than this after it was due counts from then. */
const LATE_MS = 100;

const hasContent = ({ content }: Layer): boolean => content.cells.some(Boolean);

/** Content that takes turns. Pages that share digits, directly or through another page, form one round. */
export class Pages {
  /** One for each owner, in the order of their first writes. */
  private readonly layers = new Map<unknown, Layer>();
  /** Those whose turn it is, and since when. */
  private readonly turns = new Map<unknown, number>();

  constructor(private readonly nextOrder: () => number) {}

  get all(): Layer[] {
    return [...this.layers.values()];
  }

  set(layer: Layer): void {
    this.layers.set(layer.owner, layer);
  }

  erase(owner: unknown): void {
    this.layers.delete(owner);
    this.turns.delete(owner);
  }

  /** Takes over another's pages, as far as they have been drawn again, and their turns. */
  adopt(other: Pages, moved: ReadonlyMap<Layer, Layer>): void {
    for (const layer of other.all.flatMap((old) => moved.get(old) ?? [])) {
      this.set(layer);
      const since = other.turns.get(layer.owner);
      if (since !== undefined) this.turns.set(layer.owner, since);
    }
  }

  showingOn(digit: number): Layer | undefined {
    for (const owner of this.turns.keys())
      if (covers(this.layers.get(owner)!, digit)) return this.layers.get(owner);
    return undefined;
  }

  /** Ends the turns that are over, and those of the rounds that `hurried` owners are in. Gives the next end. */
  advance(now: number, hurried?: ReadonlySet<unknown>): number {
    let nextAt = Infinity;
    if (!this.layers.size) return nextAt;
    for (const round of this.rounds()) {
      const ready = round.filter(hasContent);
      let page = round.find(({ owner }) => this.turns.has(owner));
      let since = page ? this.turns.get(page.owner)! : now;
      const endsAt = page ? since + page.options.pageMs : now;
      const over = ready.length > 1 && (now >= endsAt || round.some(({ owner }) => hurried?.has(owner)));
      if (!page || !hasContent(page) || over) {
        const index = page ? round.indexOf(page) : -1;
        page = round.slice(index + 1).find(hasContent) ?? ready[0];
        since = now >= endsAt && now - endsAt < LATE_MS ? endsAt : now;
        if (page) [page.since, page.order] = [now, this.nextOrder()];
      }
      for (const { owner } of round) this.turns.delete(owner);
      if (page) this.turns.set(page.owner, since);
      if (page && ready.length > 1) nextAt = Math.min(nextAt, since + page.options.pageMs);
    }
    return nextAt;
  }

  private rounds(): Layer[][] {
    const { all } = this;
    let rounds: Layer[][] = [];
    for (const layer of all) {
      const joined = rounds.filter((round) => round.some((other) => overlap(layer, other)));
      const members = [...joined.flat(), layer];
      rounds = [
        ...rounds.filter((round) => !joined.includes(round)),
        all.filter((one) => members.includes(one)),
      ];
    }
    return rounds;
  }
}
