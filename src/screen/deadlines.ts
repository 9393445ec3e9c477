import { SortedList } from "./sorted-list";

interface Deadline {
  readonly owner: unknown;
  readonly at: number;
  /** Orders the deadlines that fall in one millisecond. */
  readonly serial: number;
}

/** At most one deadline for each owner. The next is found without a look at the others. */
export class Deadlines {
  private readonly byOwner = new Map<unknown, Deadline>();
  private readonly byTime = new SortedList<Deadline>((a, b) => a.at - b.at || a.serial - b.serial);
  private serial = 0;

  get nextAt(): number {
    return this.byTime.first?.at ?? Infinity;
  }

  /** Gives `owner` this deadline, unless it has an earlier one. Infinity is none. */
  bringForward(owner: unknown, at: number): void {
    if (at >= (this.byOwner.get(owner)?.at ?? Infinity)) return;
    this.delete(owner);
    const deadline = { owner, at, serial: this.serial++ };
    this.byOwner.set(owner, deadline);
    this.byTime.add(deadline);
  }

  delete(owner: unknown): void {
    const deadline = this.byOwner.get(owner);
    if (deadline) this.byTime.delete(deadline);
    this.byOwner.delete(owner);
  }

  /** Removes the next deadline, and returns its owner. */
  takeNext(): unknown {
    const owner = this.byTime.first?.owner;
    this.delete(owner);
    return owner;
  }
}
