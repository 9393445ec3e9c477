/** A display-write node's pages, one for each topic. */
import { toText } from "../format/payload";
import { labelOfPage } from "../format/topic-label";
import type { Write } from "../format/write";
import type { WriteOptions } from "../format/write-options";
import { isBlank, isOversized, quote, refuse } from "../input";
import { checkLabel } from "./warnings";
import type { Display } from "./display";

const MOST_TOPICS = 100;

export interface TopicMessage {
  readonly topic: unknown;
  readonly payload: unknown;
  /** The part of the message that the node's `property` names. */
  readonly value: unknown;
  readonly resets: boolean;
}

type Settings = WriteOptions & { readonly property: string; readonly labelLevel: number };

const isEmpty = (value: unknown): boolean => isBlank(toText(value) ?? value);

function readTopic(topic: unknown): string {
  if (typeof topic === "number") return String(topic);
  if (typeof topic === "string" && topic && !isOversized(topic)) return topic;
  return refuse("msg.topic", "text that names the page", topic);
}

/** Each page is a writer of its own on the screen, so it goes stale and takes its turn like any other. */
export class TopicPages {
  /** `owners` has those of the pages, and outlives a deploy. */
  constructor(
    private readonly display: Display,
    private readonly settings: Settings,
    private readonly nodeId: string,
    private readonly owners: Set<string>,
    private readonly warn: (text: string) => void,
  ) {
    this.dropEmptyPages();
  }

  describe(): string {
    return this.owners.size === 1 ? "1 topic" : `${this.owners.size} topics`;
  }

  /** Resolves to whether the message passes on. `show` puts a write on the screen, and says the same. */
  async receive(
    { topic, payload, value, resets }: TopicMessage,
    show: (write: Write, owner: string) => Promise<boolean>,
  ): Promise<boolean> {
    const { display, settings, owners } = this;
    if (resets && isBlank(topic)) return this.remove([...owners]);
    const name = readTopic(topic);
    const owner = `${this.nodeId}/${name}`;
    if (resets) return this.remove([owner]);
    // A wildcard brings much that is no sensor's reading.
    if (value === undefined && !owners.has(owner)) return false;
    if (isEmpty(value === undefined ? payload : value)) return this.remove([owner]);
    if (value === undefined) throw new Error(`The message has no ${settings.property}`);

    const write = display.prepare(value, {
      ...settings,
      label: labelOfPage(name, payload, value, settings.labelLevel),
    });
    if (!owners.has(owner)) {
      this.add(owner, name);
      checkLabel(display, write.options, this.warn);
    }
    const shown = show(write, owner);
    if (!display.captionOf(owner)) this.remove([owner]);
    return shown;
  }

  private add(owner: string, topic: string): void {
    if (this.owners.size >= MOST_TOPICS) this.dropEmptyPages();
    if (this.owners.size >= MOST_TOPICS)
      throw new Error(
        `Subscribe to fewer topics: a node keeps ${MOST_TOPICS}, and has no page for ${quote(topic)}`,
      );
    this.owners.add(owner);
  }

  private remove(owners: readonly string[]): true {
    for (const owner of owners) if (this.owners.delete(owner)) this.display.withdraw(owner);
    return true;
  }

  /** A deploy may have taken pages off the screen, and an overlay ends by itself. */
  private dropEmptyPages(): void {
    this.remove([...this.owners].filter((owner) => !this.display.captionOf(owner)));
  }
}
