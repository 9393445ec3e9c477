import type { KeySubscription } from "./device";

/** Keys that step through pages. However many pages name one key, a press is one step. */
export class PageKeys {
  private readonly watched = new Map<string, { owners: Set<unknown>; keys: KeySubscription }>();

  constructor(
    private readonly watch: (key: string, onPress: () => void) => KeySubscription,
    private readonly turn: (owners: ReadonlySet<unknown>) => void,
  ) {}

  /** Returns the function that ends it. */
  add(key: string, owner: unknown): () => void {
    const owners = this.watched.get(key)?.owners ?? new Set();
    if (!owners.size) this.watched.set(key, { owners, keys: this.watch(key, () => this.turn(owners)) });
    owners.add(owner);
    return () => {
      owners.delete(owner);
      if (owners.size) return;
      this.watched.get(key)!.keys.stop();
      this.watched.delete(key);
    };
  }
}
