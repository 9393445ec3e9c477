import { covers, hasContent, headingMs, type Layer, onePassMs, restMs, sameField } from "./layer";
import { SortedList } from "./sorted-list";

/** A turn that begins later than this after it was due is counted from when it really began. */
const LATE_MS = 100;

interface Page {
  /** Pages take their turns in the order of their first writes. */
  readonly rank: number;
  layer: Layer;
  stack: Stack;
  /** Whether its stack lists it as having something to show. */
  filled: boolean;
}

/** The pages on exactly the same digits. */
interface Stack {
  readonly first: number;
  /** The index after its last digit. */
  readonly end: number;
  size: number;
  readonly filled: SortedList<Page>;
}

/** Stacks that share digits, directly or through another stack, so that their pages take turns. */
interface Round {
  readonly stacks: Stack[];
  /** The page whose turn it is. */
  page?: Page;
  turnSince: number;
}

const byRank = (one: Page, other: Page): number => one.rank - other.rank;

function turnMs(layer: Layer): number {
  const passMs = onePassMs(layer);
  return passMs ? headingMs(layer, passMs) + restMs(layer) + passMs : layer.options.pageMs;
}

/** The next page with something to show, in a round that has one. */
function nextIn({ stacks, page }: Round): Page {
  const later = page ? stacks.flatMap(({ filled }) => filled.firstAfter(page) ?? []) : [];
  const candidates = later.length ? later : stacks.flatMap(({ filled }) => filled.first ?? []);
  return candidates.sort(byRank)[0]!;
}

/**
 * Content that takes turns. There may be thousands of pages, but a panel's digits allow only a few stacks. So
 * adding, changing, removing or turning a page walks through the stacks, and never through the pages.
 */
export class Pages {
  /** One for each owner, by rank. */
  private readonly pages = new Map<unknown, Page>();
  private stacks: Stack[] = [];
  private rounds: Round[] = [];
  private nextRank = 0;

  constructor(private readonly nextOrder: () => number) {}

  get all(): Layer[] {
    return [...this.pages.values()].map(({ layer }) => layer);
  }

  of(owner: unknown): Layer | undefined {
    return this.pages.get(owner)?.layer;
  }

  /** Adds or replaces the owner's page. Call it again for a layer whose content has changed. */
  set(layer: Layer): void {
    const page = this.pages.get(layer.owner) ?? this.add(layer);
    if (!sameField(page.layer, layer)) {
      this.leaveStack(page);
      page.stack = this.joinStack(layer);
      this.regroup();
    }
    page.layer = layer;
    this.setFilled(page, hasContent(layer));
  }

  erase(owner: unknown): void {
    const page = this.pages.get(owner);
    if (!page) return;
    this.pages.delete(owner);
    this.leaveStack(page);
    this.regroup();
  }

  /** Takes over the pages and turns of another screen. `moved` has each page as drawn for this one. */
  adopt(other: Pages, moved: ReadonlyMap<Layer, Layer>): void {
    for (const layer of other.all.flatMap((old) => moved.get(old) ?? [])) this.set(layer);
    this.rounds = other.rounds;
    this.regroup();
  }

  showingOn(digit: number): Layer | undefined {
    for (const { page } of this.rounds) if (page && covers(page.layer, digit)) return page.layer;
    return undefined;
  }

  /** Ends the turns that are over, and those of the rounds that `skipping` owners are in. Returns the next end. */
  advance(now: number, skipping?: ReadonlySet<unknown>): number {
    let nextAt = Infinity;
    for (const round of this.rounds) {
      const filled = round.stacks.reduce((sum, stack) => sum + stack.filled.size, 0);
      if (!filled) {
        round.page = undefined;
        continue;
      }
      const endsAt = round.page ? round.turnSince + turnMs(round.page.layer) : now;
      const isOver = now >= endsAt || (skipping && this.hasAnyOf(round, skipping));
      if (!round.page?.filled || (filled > 1 && isOver)) {
        round.turnSince = now >= endsAt && now - endsAt < LATE_MS ? endsAt : now;
        round.page = nextIn(round);
        round.page.layer.since = now;
        round.page.layer.order = this.nextOrder();
      }
      const [{ layer }, { turnSince }] = [round.page, round];
      // A page with no rival needs no heading.
      layer.headingUntil =
        filled > 1 && layer.heading ? turnSince + headingMs(layer, turnMs(layer)) : -Infinity;
      if (filled > 1) nextAt = Math.min(nextAt, turnSince + turnMs(layer));
    }
    return nextAt;
  }

  private add(layer: Layer): Page {
    const page = { rank: this.nextRank++, layer, stack: this.joinStack(layer), filled: false };
    this.pages.set(layer.owner, page);
    this.regroup();
    return page;
  }

  private setFilled(page: Page, filled: boolean): void {
    if (filled === page.filled) return;
    page.filled = filled;
    if (filled) page.stack.filled.add(page);
    else page.stack.filled.delete(page);
  }

  private joinStack({ first, field }: Layer): Stack {
    const end = first + field.length;
    let stack = this.stacks.find((one) => one.first === first && one.end === end);
    if (!stack) {
      stack = { first, end, size: 0, filled: new SortedList(byRank) };
      this.stacks = [...this.stacks, stack].sort((a, b) => a.first - b.first);
    }
    stack.size++;
    return stack;
  }

  private leaveStack(page: Page): void {
    this.setFilled(page, false);
    page.stack.size--;
    this.stacks = this.stacks.filter(({ size }) => size > 0);
  }

  /** Sorts the stacks into rounds. A page that has the turn keeps it; where two rounds join, the earlier page does. */
  private regroup(): void {
    const before = this.rounds;
    this.rounds = [];
    let end = 0;
    for (const stack of this.stacks) {
      if (stack.first >= end) this.rounds.push({ stacks: [], turnSince: 0 });
      this.rounds.at(-1)!.stacks.push(stack);
      end = Math.max(end, stack.end);
    }
    for (const { page: holder, turnSince } of before) {
      const page = holder && this.pages.get(holder.layer.owner);
      if (!page) continue;
      const round = this.rounds.find(({ stacks }) => stacks.includes(page.stack))!;
      if (round.page && round.page.rank < page.rank) continue;
      round.page = page;
      round.turnSince = turnSince;
    }
  }

  private hasAnyOf({ stacks }: Round, owners: ReadonlySet<unknown>): boolean {
    for (const owner of owners) {
      const page = this.pages.get(owner);
      if (page && stacks.includes(page.stack)) return true;
    }
    return false;
  }
}
