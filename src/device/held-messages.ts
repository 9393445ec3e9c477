import type { Panel } from "../board/panel";
import { type Key, keyId } from "../chip/keys";
import type { KeyRouter, KeySubscription } from "../keys/router";
import type { Layer } from "../screen/layer";
import type { Display } from "./display";

/** Lets a key dismiss a message that holds. Keys are claimed, and so polled, only while one does. */
export class HeldMessages {
  private isClaiming = false;
  private claim?: KeySubscription;

  constructor(
    private readonly panel: Panel,
    private readonly keys: KeyRouter,
    private readonly display: Display,
  ) {}

  /** To be called after each change to the display. */
  follow(): void {
    const holds = this.display.heldMessages.length > 0;
    if (holds === this.isClaiming) return;
    this.isClaiming = holds;
    this.claim?.stop();
    if (!holds) return;
    this.claim = this.keys.claim(
      "held message",
      (key) => this.dismissedBy(key) !== undefined,
      ({ key }) => this.dismiss(key.name),
      { events: ["press"] },
    );
  }

  private dismiss(keyName: string): void {
    const layer = this.dismissedBy(this.panel.findKey(keyName));
    if (!layer) return;
    this.display.dismiss(layer);
    layer.onDismiss?.(keyName);
  }

  private dismissedBy(key: Key): Layer | undefined {
    return this.display.heldMessages.findLast(({ options }) => this.names(options.dismissKey, key));
  }

  private names(dismissKey: string, key: Key): boolean {
    try {
      return !dismissKey || keyId(this.panel.findKey(dismissKey)) === keyId(key);
    } catch {
      // A deploy has taken that key from the panel, and the message must not hold for ever.
      return true;
    }
  }
}
