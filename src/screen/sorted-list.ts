/** Items in order, found by binary search. No two may compare as equal, nor change their order while listed. */
export class SortedList<T> {
  private readonly items: T[] = [];

  constructor(private readonly compare: (one: T, other: T) => number) {}

  get size(): number {
    return this.items.length;
  }

  get first(): T | undefined {
    return this.items[0];
  }

  /** `item` need not be in the list. */
  firstAfter(item: T): T | undefined {
    return this.items[this.indexAfter(item)];
  }

  add(item: T): void {
    this.items.splice(this.indexAfter(item), 0, item);
  }

  delete(item: T): void {
    const index = this.indexAfter(item) - 1;
    if (this.items[index] === item) this.items.splice(index, 1);
  }

  private indexAfter(item: T): number {
    let [low, high] = [0, this.items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.compare(this.items[middle]!, item) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
