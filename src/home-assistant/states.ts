/** Publishes the entities' states when they change. */
import { TokenBucket } from "../token-bucket";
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
  private readonly displayAllowance = new TokenBucket(BURST, REFILL_MS);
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
    const waitMs = this.published.has(topic) ? this.displayAllowance.waitMs : 0;
    if (waitMs > 0) {
      this.timer = setTimeout(() => this.setSparingly(topic, payload), Math.ceil(waitMs));
      return;
    }
    this.displayAllowance.spend();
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
