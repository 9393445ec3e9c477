import type { Panel } from "../board/panel";
import { keyId } from "../chip/keys";
import type { KeyRouter, KeySubscription } from "../keys/router";
import type { Display } from "./display";

/** Keys that step through pages. However many pages name one key, a press is one step. */
export class PageKeys {
  private readonly watched = new Map<string, { owners: Set<unknown>; subscription: KeySubscription }>();

  constructor(
    private readonly panel: Panel,
    private readonly keys: KeyRouter,
    private readonly display: Display,
  ) {}

  /** Lets a key step through the pages that `owner` is among. Returns the function that ends it. */
  add(name: string, owner: unknown): () => void {
    const key = keyId(this.panel.findKey(name));
    const owners = this.watched.get(key)?.owners ?? new Set();
    if (!owners.size) {
      const subscription = this.keys.watch(() => this.display.turnPages(owners), {
        keys: [key],
        events: ["press"],
      });
      this.watched.set(key, { owners, subscription });
    }
    owners.add(owner);
    return () => {
      owners.delete(owner);
      if (owners.size) return;
      this.watched.get(key)!.subscription.stop();
      this.watched.delete(key);
    };
  }
}
