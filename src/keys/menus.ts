import type { Panel } from "../board/panel";
import type { KeyRouter, KeySubscription } from "./router";
import type { KeyEvent } from "./watcher";

const CLOSES_AFTER_MS = 10_000;

/** One setting in a menu. Keys are given by the names that their events carry. */
export interface MenuItem {
  readonly selectKey: string;
  /** The keys that it takes while it is selected. */
  readonly keys: readonly string[];
  /** Items come in the order of these numbers, of which the first counts most. */
  place(): readonly number[];
  select(isSelected: boolean): void;
  /** A press or repeat of one of its keys. */
  hear(event: KeyEvent): void;
}

function comparePlaces(one: readonly number[], other: readonly number[]): number {
  return one.map((number, index) => number - (other[index] ?? 0)).find(Boolean) ?? 0;
}

/** A panel's menus: the items that share a select key are one. At most one item of them all is selected. */
export class Menus {
  private readonly items = new Set<MenuItem>();
  private selected?: MenuItem;
  /** The press that selected it. A key that was already down belongs to the item before. */
  private selectingPressId = 0;
  private subscriptions: KeySubscription[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly panel: Panel,
    private readonly keys: KeyRouter,
  ) {}

  /** Returns the function that takes the item out again. */
  add(item: MenuItem): () => void {
    if (!this.items.size) this.subscribe();
    this.items.add(item);
    return () => {
      if (this.selected === item) this.select(undefined);
      this.items.delete(item);
      if (!this.items.size) for (const { stop } of this.subscriptions) stop();
    };
  }

  private subscribe(): void {
    this.subscriptions = [
      this.keys.claim(
        "setting",
        (key) => this.wants(this.panel.keyName(key)),
        (event, pressId) => this.hear(event, pressId),
        { events: ["press", "repeat"] },
      ),
      this.keys.observe(() => this.restartTimer(), { events: ["press", "repeat", "release"] }),
    ];
  }

  private wants(name: string): boolean {
    return this.selected?.keys.includes(name) || this.itemsOf(name).length > 0;
  }

  private hear(event: KeyEvent, pressId: number): void {
    const { name } = event.key;
    if (this.selected?.keys.includes(name)) {
      if (pressId >= this.selectingPressId) this.selected.hear(event);
      return;
    }
    const items = this.itemsOf(name);
    if (event.event !== "press" || !items.length) return;
    // Sorted now, since a deploy can move a node without starting it again.
    const places = new Map(items.map((item) => [item, item.place()]));
    items.sort((one, other) => comparePlaces(places.get(one)!, places.get(other)!));
    this.selectingPressId = pressId;
    this.select(items[items.findIndex((item) => item === this.selected) + 1]);
  }

  private itemsOf(selectKey: string): MenuItem[] {
    return [...this.items].filter((item) => item.selectKey === selectKey);
  }

  private select(item: MenuItem | undefined): void {
    const before = this.selected;
    this.selected = item;
    // In this order, what lies beneath does not flash between two items.
    item?.select(true);
    before?.select(false);
    this.restartTimer();
  }

  private restartTimer(): void {
    clearTimeout(this.timer);
    if (this.selected) this.timer = setTimeout(() => this.select(undefined), CLOSES_AFTER_MS);
  }
}
