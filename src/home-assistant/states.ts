/** Publishes the entities' states when they change. */
import { LONGEST_STATE } from "./discovery";
import { type Publish, retained } from "./topics";

/** Home Assistant's recorder stores each state. One a minute is 1,440 rows a day. */
const REFILL_MS = 60_000;
/** How many states of a display that has been quiet go out at once. */
const BURST = 10;

/**
 * The state of a text entity. A space is added where Home Assistant would misread the text: an empty payload clears
 * the retained state, and the two words are its own.
 */
export const textState = (text: string): string =>
  ["", "unknown", "unavailable"].includes(text) ? `${text} ` : [...text].slice(0, LONGEST_STATE).join("");

export class States {
  private readonly published = new Map<string, string>();
  /** When the display's allowance will be whole again. */
  private refilledAt = -Infinity;
  private timer?: NodeJS.Timeout;

  constructor(private readonly publish: Publish) {}

  set(topic: string, payload: string): void {
    if (this.published.get(topic) !== payload) this.publish(retained(topic, payload));
    this.published.set(topic, payload);
  }

  /** For the display, which may change all day. A state that has to wait is replaced by any later one. */
  setSparingly(topic: string, payload: string): void {
    clearTimeout(this.timer);
    if (this.published.get(topic) === payload) return;
    const now = performance.now();
    const waitMs = this.published.has(topic) ? this.refilledAt - (BURST - 1) * REFILL_MS - now : 0;
    if (waitMs > 0) {
      this.timer = setTimeout(() => this.setSparingly(topic, payload), Math.ceil(waitMs));
      return;
    }
    this.refilledAt = Math.min(Math.max(this.refilledAt, now) + REFILL_MS, now + BURST * REFILL_MS);
    this.set(topic, payload);
  }

  /** The topic's next state goes out at once, changed or not. */
  forget(topic: string): void {
    this.published.delete(topic);
  }

  forgetAll(): void {
    clearTimeout(this.timer);
    this.published.clear();
  }
}
