import { type Key, keyId } from "../chip/keys";
import type { Panel } from "../board/panel";
import { Gesture } from "./gesture";
import type { KeyEventName, KeyOptions } from "../schemas/key-read";

export interface KeyEvent {
  event: KeyEventName;
  /** `module` is there only on a row of joined modules. */
  key: { name: string; ks: number; k: number; heldMs: number; module?: number };
  /** Every key held at that moment. */
  pressed: string[];
}

/** `pressId` is the same for all events of one press. */
export type KeyListener = (event: KeyEvent, pressId: number) => void;

interface Contact {
  readonly id: string;
  readonly name: string;
  readonly module: number;
  readonly gesture: Gesture;
  down: boolean;
  /** Since when it has read as the opposite of `down`. */
  differsSince?: number;
}

// Timers can fire a fraction of a millisecond early, which must not cost a whole further poll.
const TIMER_SLACK_MS = 1;

export const hasSettled = (steadyMs: number, debounceMs: number): boolean =>
  steadyMs >= debounceMs - TIMER_SLACK_MS;

/** Debounces every key, and reports the chosen events of the chosen ones. */
export class KeyWatcher {
  private readonly contacts: Contact[];
  /** False until a first sample has shown which keys were down before we looked. */
  private primed = false;
  private quiet = false;

  constructor(
    panel: Panel,
    readonly options: KeyOptions,
    report: KeyListener,
    private readonly pressedChanged = (): void => {},
  ) {
    const chosen = options.keys.map((name) => keyId(panel.findKey(name)));
    this.contacts = panel.allKeys.map((key) => {
      const [id, name, [ks, k, module = 1]] = [keyId(key), panel.keyName(key), key];
      const gesture = new Gesture(options, (event, heldMs, pressId) => {
        if (chosen.length && !chosen.includes(id)) return;
        const place = { name, ks, k, heldMs, ...(panel.modules > 1 && { module }) };
        report({ event, key: place, pressed: this.pressed }, pressId);
      });
      return { id, name, module, gesture, down: false };
    });
  }

  get pressed(): string[] {
    return this.contacts.filter((contact) => contact.down).map((contact) => contact.name);
  }

  /** Takes the keys that read as held, before any debouncing. */
  sample(held: readonly Key[], now: number): void {
    if (this.quiet && !held.length) return;
    const ids = held.map(keyId);
    const priming = !this.primed;
    if (priming) for (const contact of this.contacts) contact.down = ids.includes(contact.id);
    this.primed = true;
    // All contacts first, so that `pressed` shows a chord from its first event.
    const changed = this.contacts.filter((contact) => this.debounce(contact, ids.includes(contact.id), now));
    for (const { gesture } of changed.filter(({ down }) => !down)) gesture.release(now);
    for (const { gesture } of changed.filter(({ down }) => down)) {
      for (const other of this.contacts) if (other.gesture !== gesture) other.gesture.otherKeyPressed();
      gesture.press(now);
    }
    if (changed.length || (priming && held.length)) this.pressedChanged();
    // A key that is changing may be the second press of a double, or the end of a short press.
    for (const contact of this.contacts) if (contact.differsSince === undefined) contact.gesture.tick(now);
    this.quiet = !held.length && this.contacts.every(({ down, gesture }) => !down && gesture.idle);
  }

  /** The keys, or those of one module, cannot be read for now. */
  interrupt(now: number, module?: number): void {
    const contacts = module ? this.contacts.filter((contact) => contact.module === module) : this.contacts;
    const anyDown = contacts.some(({ down }) => down);
    for (const contact of contacts) {
      contact.down = false;
      contact.differsSince = undefined;
    }
    for (const { gesture } of contacts) gesture.cancel(now);
    if (anyDown) this.pressedChanged();
  }

  private debounce(contact: Contact, readsDown: boolean, now: number): boolean {
    contact.differsSince = readsDown === contact.down ? undefined : (contact.differsSince ?? now);
    if (contact.differsSince === undefined) return false;
    if (!hasSettled(now - contact.differsSince, this.options.debounceMs)) return false;
    contact.down = readsDown;
    contact.differsSince = undefined;
    return true;
  }
}
