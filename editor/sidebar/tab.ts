import { HELLO_TOPIC, LIVE_TOPIC, type LiveUpdate, RENEW_MS, type WatchReply } from "../../src/admin/api";
import { fill, html, t } from "../dom";
import { request, RequestError } from "../request";
import { Card, problemCard, type UseRemedy } from "./card";

const TAB_ID = "led1628";

/** The sidebar tab. It asks the runtime for updates only while it can be seen. */
export class SidebarTab {
  private readonly content = html("div", { class: "led1628-sidebar" });
  private readonly path = `watchers/${Math.random().toString(36).slice(2)}`;
  private readonly observer: IntersectionObserver;
  private readonly listening = new AbortController();
  private cards = new Map<string, Card>();
  private generation?: string;
  private inView = false;
  private renewal?: number;

  constructor(private readonly useRemedy: UseRemedy) {
    RED.sidebar.addTab({
      id: TAB_ID,
      label: t("sidebar.name"),
      name: t("sidebar.name"),
      iconClass: "fa fa-calculator",
      content: this.content,
      enableOnEdit: true,
      pinned: true,
    });
    RED.comms.subscribe(LIVE_TOPIC, this.receive);
    this.observer = new IntersectionObserver((entries) => {
      this.inView = entries.at(-1)!.isIntersecting;
      this.setWatching(this.inView && !document.hidden);
    });
    this.observer.observe(this.content);
    const { signal } = this.listening;
    document.addEventListener("visibilitychange", () => this.setWatching(this.inView && !document.hidden), {
      signal,
    });
    window.addEventListener("pagehide", () => this.setWatching(false), { signal });
  }

  remove(): void {
    this.setWatching(false);
    this.observer.disconnect();
    this.listening.abort();
    RED.comms.unsubscribe(LIVE_TOPIC, this.receive);
    RED.sidebar.removeTab(TAB_ID);
  }

  private readonly receive = (_topic: string, { generation, states }: LiveUpdate): void => {
    if (this.renewal === undefined) return;
    if (generation !== this.generation) void this.renew();
    else for (const state of states) this.cards.get(state.id)?.show(state);
  };

  private setWatching(watching: boolean): void {
    if (watching === (this.renewal !== undefined)) return;
    clearInterval(this.renewal);
    this.renewal = watching ? setInterval(() => void this.renew(), RENEW_MS) : undefined;
    if (watching) {
      RED.comms.send(HELLO_TOPIC, {});
      void this.renew();
    } else {
      // If this is lost, the lease runs out by itself.
      request("DELETE", this.path).catch(() => {});
    }
  }

  private async renew(): Promise<void> {
    try {
      const reply = await request<WatchReply>("PUT", this.path, { generation: this.generation });
      if (reply.generation !== this.generation) this.rebuild(reply);
      // Updates are not replayed, so this also mends any that a broken connection lost.
      for (const state of reply.states) this.cards.get(state.id)?.show(state);
      for (const card of this.cards.values()) card.monitor.refresh();
    } catch (error) {
      const refused = error instanceof RequestError && error.status === 401;
      if (refused) clearInterval(this.renewal);
      this.generation = undefined;
      fill(
        this.content,
        html("p", { class: "led1628-empty" }, t(refused ? "sidebar.refused" : "sidebar.offline")),
      );
    }
  }

  private rebuild({ generation, devices = [], states }: WatchReply): void {
    const before = this.cards;
    this.generation = generation;
    this.cards = new Map();
    const elements = devices.map((entry) => {
      if ("problem" in entry) return problemCard(entry.name || entry.id, entry.problem);
      const card = new Card(
        entry,
        states.find(({ id }) => id === entry.id)!,
        this.useRemedy,
      );
      card.monitor.element.open = before.get(entry.id)?.monitor.element.open ?? false;
      this.cards.set(entry.id, card);
      return card.element;
    });
    fill(
      this.content,
      ...elements,
      !elements.length && html("p", { class: "led1628-empty" }, t("sidebar.empty")),
    );
  }
}
