import { StateWatcher } from "../device/panel-state";
import type { Device } from "../device/device";
import type { Write } from "../format/write";
import { decodeBytes, isRecord, refuse } from "../input";
import type { KeySubscription } from "../keys/router";
import type { KeyEvent } from "../keys/watcher";
import { ALERT } from "./alert";
import { announcementSteps, clearStates, STEP_MS } from "./announcement";
import { runCommand, switchIcon, textOf } from "./commands";
import {
  type Components,
  componentsOf,
  configOf,
  EVENT_TYPES,
  fixedEntities,
  isRemoval,
  parseConfig,
  partsIn,
} from "./discovery";
import { SensorPages } from "./pages";
import { keepIds, keyPosition, type Part, partsOf } from "./entity-ids";
import type { Session } from "./session";
import { States, textState } from "./states";
import { type Publish, type ReceivedMessage, retained, type Topics, unretained } from "./topics";
import { GESTURES, triggerIdOf } from "./triggers";
import { Warnings } from "./warnings";

/** How long to wait for an echo that may never come, as under MQTT 5's "no local". */
const ECHO_TIMEOUT_MS = 3000;
/** Some brokers send the last retained messages just after the echo. */
const AFTER_ECHO_MS = 100;

export interface BridgeOptions {
  /** The device's name in Home Assistant. */
  readonly name: string;
  readonly pageLabels: readonly string[];
  /** The writer that the screen records for Home Assistant's commands. */
  readonly owner: string;
  readonly warn: (text: string) => void;
  /** Called when the session's `announced` has been published. */
  readonly announced: () => void;
}

const onOff = (on: unknown): string => (on ? "ON" : "OFF");

/** One panel as a Home Assistant device, in plain MQTT messages. */
export class Bridge {
  private readonly topics: Topics;
  private readonly watcher: StateWatcher;
  private readonly keys?: KeySubscription;
  private readonly states: States;
  private readonly pages: SensorPages;
  private readonly warnings: Warnings;
  /** The topics on which the broker had a state that is not blank. */
  private readonly retainedStates = new Set<string>();
  private parts: Part[];
  /** False until the broker has sent its retained messages, which the announcement depends on. */
  private ready = false;
  /** For the announcement, or for its next step. */
  private timer?: NodeJS.Timeout;
  private lastConfig?: string;

  constructor(
    private readonly device: Device,
    private readonly session: Session,
    private readonly options: BridgeOptions,
    private readonly publish: Publish,
  ) {
    this.topics = session.topics;
    this.states = new States(publish);
    this.warnings = new Warnings(options.warn);
    const labels = device.panel.digits.length ? options.pageLabels : [];
    this.pages = new SensorPages(device.display, labels, session.pageValues, options.owner);
    this.parts = keepIds(partsOf(device.panel, labels), partsIn(session.announced));
    this.watcher = new StateWatcher(device, () => this.publishStates());
    const keys = [...device.panel.keys.keys()];
    if (keys.length)
      this.keys = device.keys.watch((event) => this.publishKey(event), { keys, events: GESTURES });
  }

  start(): void {
    this.session.alert.report = () => this.ready && this.fire(ALERT.id, ALERT.triggerType, ALERT.name);
    this.pages.start();
    this.watcher.start();
  }

  /** Announces the panel once the broker has sent its retained messages: they come before the echo of a new one. */
  connected(): void {
    this.ready = false;
    this.schedule(() => this.announce(), ECHO_TIMEOUT_MS);
    this.publish(unretained(this.topics.echo, "echo"));
  }

  disconnected(): void {
    this.ready = false;
    this.session.confirmed = false;
    this.session.homeAssistantOnline = false;
    clearTimeout(this.timer);
    this.pages.expire();
    if (!this.session.heardConfig) this.pages.assumeAllInUse();
  }

  /** Publishes the discovery payload and every state, changed or not. */
  announce(): void {
    const { topics, session } = this;
    const wanted = componentsOf(topics, [
      ...fixedEntities(this.device.panel.digits.length > 0),
      ...this.parts,
    ]);
    this.ready = true;
    this.expireEarlierPages();
    this.publishSteps(announcementSteps(topics, session.announced, wanted, session.homeAssistantOnline));
    this.states.forgetAll();
    this.publishStates();
    session.will.onlineMessages().forEach(this.publish);
  }

  /** Messages that are not for this panel are passed over. A bad command throws, and changes nothing. */
  async receive(message: ReceivedMessage): Promise<void> {
    const { topics, session } = this;
    const { topic } = message;
    if (typeof topic !== "string") refuse("msg.topic", "the topic from an mqtt in node", topic);
    const payload = decodeBytes(message.payload);
    const component = topics.commandedBy(message);
    const panelId = topics.deviceAnnouncedOn(topic);
    if (component !== undefined) {
      await this.runCommand(component, payload);
    } else if (panelId) {
      const config = isRecord(payload) ? JSON.stringify(payload) : String(payload);
      if (panelId === topics.id) this.heardConfig(config);
      else session.will.heardConfig(panelId, config);
    } else if (topic === topics.echo && !this.ready) {
      this.schedule(() => this.announce(), AFTER_ECHO_MS);
    } else if (topic === topics.homeAssistantStatus) {
      this.heardHomeAssistant(payload === "online");
    } else if (topic === topics.will && payload === "offline") {
      session.will.heardOffline();
      if (this.ready) session.will.onlineMessages().forEach(this.publish);
    } else if (topic === topics.availability && payload === "offline" && this.device.health.state === "ok") {
      // Another panel has marked this one as offline: see SharedWill.
      this.states.forget(topic);
      this.publishStates();
    } else if (message.retain && !this.ready && topics.isState(topic) && String(payload).trim()) {
      this.retainedStates.add(topic);
    }
  }

  stop(): void {
    this.ready = false;
    clearTimeout(this.timer);
    this.states.forgetAll();
    this.session.alert.report = undefined;
    this.pages.stop();
    this.watcher.stop();
    this.keys?.stop();
  }

  /** The first payload heard is what was announced before a restart, unless it is this bridge's own. */
  private heardConfig(config: string): void {
    const { session } = this;
    const isEarlier = !session.heardConfig && config !== this.lastConfig;
    session.heardConfig = true;
    session.confirmed ||= this.ready;
    if (!isEarlier) return;
    const { components } = parseConfig(config);
    this.parts = keepIds(this.parts, partsIn(components));
    session.announced = { ...session.announced, ...components };
    if (this.ready) this.announce();
  }

  private heardHomeAssistant(online: boolean): void {
    this.session.homeAssistantOnline = online;
    if (online && this.ready) return this.announce();
    if (!online) this.pages.expire();
    this.publishStates();
  }

  /** A page that had a value before Node-RED's start returns to the turns, as dashes. */
  private expireEarlierPages(): void {
    const earlier = this.parts.filter(
      ({ platform, id, name }) =>
        platform === "text" &&
        this.retainedStates.has(this.topics.state(id)) &&
        !this.session.pageValues.has(name),
    );
    this.pages.expire(earlier.map(({ name }) => name));
    this.pages.clearUnset();
    this.retainedStates.clear();
  }

  private async runCommand(id: string, payload: unknown): Promise<void> {
    const [{ display }, { owner }] = [this.device, this.options];
    const part = this.parts.find((one) => one.id === id);
    const check = (write: Write): void => this.warnings.check(id, write);
    let done: Promise<boolean>;
    try {
      if (part?.platform === "switch") done = switchIcon(display, part.name, textOf(payload), owner);
      else if (part?.platform === "text") done = this.pages.set(part.name, payload, check);
      else if (id === ALERT.id) done = this.session.alert.show(display, textOf(payload), owner, check);
      else done = runCommand(display, id, textOf(payload), owner, check);
      // Home Assistant waits for its value to be confirmed.
      if (id === "display") this.states.forget(this.topics.state(id));
    } finally {
      this.publishStates();
    }
    await done;
    this.warnings.checkComma(payload, part?.platform === "text");
  }

  private schedule(action: () => void, delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, delayMs);
  }

  private publishSteps([components, ...later]: Components[]): void {
    const { topics, session } = this;
    const removed = Object.entries(components!).filter(([, one]) => isRemoval(one));
    session.announced = components!;
    this.lastConfig = configOf(topics, this.options.name, this.device.panel.chip.name, components!);
    this.publish(retained(topics.config, this.lastConfig));
    this.options.announced();
    clearStates(topics, Object.fromEntries(removed)).forEach(this.publish);
    clearTimeout(this.timer);
    session.alert.reportIfDismissed();
    if (later.length) this.schedule(() => this.publishSteps(later), STEP_MS);
  }

  /** Until a trigger is announced on this topic, that may still run another's automations. Returns false then. */
  private fire(entityId: string, type: string, name: string): boolean {
    const topic = this.topics.gesture(entityId);
    if (this.session.announced[triggerIdOf(type, name)]?.topic !== topic) return false;
    this.publish(unretained(topic, type));
    return true;
  }

  private publishKey({ event, key: { ks, k, module } }: KeyEvent): void {
    const { id, name } = this.parts.find(({ position }) => position === keyPosition([ks, k, module]))!;
    this.fire(id, event, name);
    if (EVENT_TYPES.includes(event) && this.session.announced[id]?.name === name)
      this.publish(unretained(this.topics.state(id), JSON.stringify({ event_type: event })));
  }

  private publishStates(): void {
    if (!this.ready) return;
    const { topics, device, states } = this;
    const { health, text, brightness, indicators } = this.watcher.state;
    states.set(topics.state("level"), String(device.dimmer.lastLit));
    states.set(topics.state("light"), onOff(brightness));
    for (const { platform, id, name } of this.parts)
      if (platform === "switch") states.set(topics.state(id), onOff(indicators[name]));
      else if (platform === "text") states.set(topics.state(id), this.pages.stateOf(name));
    if (device.panel.digits.length) states.setSparingly(topics.state("display"), textState(text));
    states.set(topics.availability, health === "ok" ? "online" : "offline");
  }
}
