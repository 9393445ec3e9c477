import { covers, hasContent, headingMs, type Layer, onePassMs, sameField } from "./layer";

/** A turn that begins later than this after it was due is counted from when it really began. */
const LATE_MS = 100;

/** Pages that share digits, directly or through another page, and so take turns. */
interface Round {
  /** In the order of their first writes. */
  readonly owners: unknown[];
  /** How many of its pages have something to show. */
  filled: number;
  /** The page whose turn it is. */
  page?: Layer;
  turnSince: number;
}

function turnMs(page: Layer): number {
  const passMs = onePassMs(page);
  return passMs ? headingMs(page, passMs) + passMs : page.options.pageMs;
}

/** Content that takes turns. A new value for a page costs the same however many pages there are. */
export class Pages {
  /** One for each owner, in the order of their first writes. */
  private readonly layers = new Map<unknown, Layer>();
  private rounds: Round[] = [];
  private readonly roundOf = new Map<unknown, Round>();

  constructor(private readonly nextOrder: () => number) {}

  get all(): Layer[] {
    return [...this.layers.values()];
  }

  set(layer: Layer): void {
    const old = this.layers.get(layer.owner);
    this.layers.set(layer.owner, layer);
    if (!old || !sameField(old, layer)) return this.regroup();
    const round = this.roundOf.get(layer.owner)!;
    round.filled += Number(hasContent(layer)) - Number(hasContent(old));
    if (round.page === old) round.page = layer;
  }

  erase(owner: unknown): void {
    if (this.layers.delete(owner)) this.regroup();
  }

  /** Takes over the pages and turns of another screen. `moved` has each page as drawn for this one. */
  adopt(other: Pages, moved: ReadonlyMap<Layer, Layer>): void {
    for (const layer of other.all.flatMap((old) => moved.get(old) ?? [])) this.layers.set(layer.owner, layer);
    this.rounds = other.rounds;
    this.regroup();
  }

  showingOn(digit: number): Layer | undefined {
    for (const { page } of this.rounds) if (page && covers(page, digit)) return page;
    return undefined;
  }

  /** Ends the turns that are over, and those of the rounds that `skipping` owners are in. Returns the next end. */
  advance(now: number, skipping?: ReadonlySet<unknown>): number {
    let nextAt = Infinity;
    for (const round of this.rounds) {
      if (!round.filled) {
        round.page = undefined;
        continue;
      }
      const endsAt = round.page ? round.turnSince + turnMs(round.page) : now;
      const skipped = skipping && round.owners.some((owner) => skipping.has(owner));
      if (!round.page || !hasContent(round.page) || (round.filled > 1 && (now >= endsAt || skipped))) {
        round.turnSince = now >= endsAt && now - endsAt < LATE_MS ? endsAt : now;
        round.page = Object.assign(this.nextIn(round), { since: now, order: this.nextOrder() });
      }
      const { page, turnSince, filled } = round;
      // A page with no rival needs no heading.
      page.headingUntil = filled > 1 && page.heading ? turnSince + headingMs(page, turnMs(page)) : -Infinity;
      if (filled > 1) nextAt = Math.min(nextAt, turnSince + turnMs(page));
    }
    return nextAt;
  }

  /** Sorts the pages into rounds. A page that has the turn keeps it. */
  regroup(): void {
    const turns = new Map(
      this.rounds.flatMap(({ page, turnSince }) => (page ? [[page.owner, turnSince]] : [])),
    );
    this.rounds = [];
    this.roundOf.clear();
    let end = 0;
    for (const { owner, first, field } of this.all.sort((a, b) => a.first - b.first)) {
      if (first >= end) this.rounds.push({ owners: [], filled: 0, turnSince: 0 });
      this.roundOf.set(owner, this.rounds.at(-1)!);
      end = Math.max(end, first + field.length);
    }
    for (const [owner, layer] of this.layers) {
      const round = this.roundOf.get(owner)!;
      round.owners.push(owner);
      round.filled += Number(hasContent(layer));
      if (!round.page && turns.has(owner)) [round.page, round.turnSince] = [layer, turns.get(owner)!];
    }
  }

  private nextIn({ owners, page }: Round): Layer {
    const after = page ? owners.indexOf(page.owner) + 1 : 0;
    const pages = [...owners.slice(after), ...owners.slice(0, after)].map((owner) => this.layers.get(owner)!);
    return pages.find(hasContent)!;
  }
}
