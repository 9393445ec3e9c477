import type { DeviceParts } from "../device/parts";
import type { KeySubscription } from "../keys/poller";
import { StateWatcher } from "../device/panel-state";
import { resolveBrightness } from "../screen/brightness";
import { WRITE_DEFAULTS } from "../format/write-options";
import { decodeBytes, isRecord, quote, refuse } from "../input";
import { toFlag } from "../settings";
import {
  type Components,
  componentsIn,
  componentsOf,
  configOf,
  iconComponents,
  KEY_GESTURES,
  keyComponent,
  LONGEST_STATE,
} from "./discovery";
import { type MqttMessage, type ReceivedMessage, retained, type Topics } from "./topics";

const SHORTEST_MESSAGE_MS = 5000;

const onOff = (on: unknown): string => (on ? "ON" : "OFF");

/** A payload as text, even if `mqtt in` has parsed it into a number or a boolean. */
function textOf(payload: unknown): string {
  const value = decodeBytes(payload);
  if (typeof value === "string") return value;
  const printable = typeof value === "number" || typeof value === "boolean" || value === null;
  return printable ? String(value) : refuse("A command", "text", value);
}

/** The messages that remove a panel from Home Assistant, and its retained topics from the broker. */
export const removalMessages = (topics: Topics, components: Components): MqttMessage[] =>
  [
    topics.config,
    topics.availability,
    ...["level", ...Object.keys(components)].map((id) => topics.state(id)),
  ].map((topic) => retained(topic, ""));

/** One panel as a Home Assistant device, in plain MQTT messages. */
export class Bridge {
  readonly components: Components;
  private readonly icons: Map<string, string>;
  private readonly watcher: StateWatcher;
  private readonly keys?: KeySubscription;
  private readonly published = new Map<string, string>();

  /** `owner` is the writer that the screen records for Home Assistant's commands. */
  constructor(
    private readonly device: DeviceParts,
    private readonly topics: Topics,
    private readonly name: string,
    private readonly owner: unknown,
    private readonly publish: (message: MqttMessage) => void,
  ) {
    const { panel } = device;
    this.components = componentsOf(panel, topics);
    this.icons = iconComponents(panel);
    this.watcher = new StateWatcher(device, () => this.publishStates());
    if (!panel.wiring.keys.size) return;
    this.keys = device.keys.watch(
      ({ event, key: { ks, k } }) =>
        publish({
          topic: topics.state(keyComponent([ks, k])),
          payload: JSON.stringify({ event_type: event }),
          retain: false,
        }),
      { keys: [...panel.wiring.keys.keys()], events: KEY_GESTURES },
    );
  }

  /** `earlier` were announced before, and those that the panel no longer has are removed. */
  start(earlier: Components = {}): void {
    this.remove(earlier);
    this.announce();
    this.watcher.start();
  }

  /** Publishes the discovery payload and every state, changed or not. */
  announce(): void {
    this.publishConfig(this.components);
    this.published.clear();
    this.publishStates();
    this.publish(retained(this.topics.will, "online"));
  }

  /** Messages that are not for this panel are passed over. A bad command throws, and changes nothing. */
  async receive(message: ReceivedMessage): Promise<void> {
    const { topic, payload } = message;
    const { topics } = this;
    if (typeof topic !== "string") refuse("msg.topic", "the topic from an mqtt in node", topic);
    const value = decodeBytes(payload);
    if (topic === topics.homeAssistantStatus && value === "online") return this.announce();
    // The will of our own last connection, or of another Node-RED that shares the topic.
    if (topic === topics.will && value === "offline") return this.publish(retained(topic, "online"));
    if (topic === topics.config) {
      if (this.remove(componentsIn(isRecord(value) ? JSON.stringify(value) : String(value))))
        this.publishConfig(this.components);
      return;
    }
    const component = topics.commandedBy(message);
    if (component !== undefined) await this.runCommand(component, textOf(value));
  }

  stop(): void {
    this.watcher.stop();
    this.keys?.stop();
  }

  private runCommand(component: string, command: string): Promise<unknown> {
    const { device, owner } = this;
    const icon = this.icons.get(component);
    const isOn = (): boolean =>
      toFlag(command) ?? refuse(`The command for ${quote(icon ?? component)}`, "ON or OFF", command);
    if (icon !== undefined)
      return device.display.show(
        device.display.prepare({ indicators: { [icon]: isOn() } }, WRITE_DEFAULTS),
        owner,
      );
    if (component === "light" || component === "level")
      return device.display.setBrightness(
        resolveBrightness(
          component === "light" ? isOn() : command,
          "level",
          device.display.dimmer.brightness,
        ),
        owner,
      );
    if (component !== "display" && component !== "message")
      throw new Error(`The panel has no ${quote(component)} to set`);
    const write = device.display.prepare(command, WRITE_DEFAULTS);
    if (component === "display") return device.display.show(write, owner);
    const { scrolls, cells } = write.drawn!.content;
    // Long enough to scroll through once.
    const duration = Math.max(
      scrolls ? (cells.length - write.drawn!.field.length) * WRITE_DEFAULTS.scrollMs : 0,
      SHORTEST_MESSAGE_MS,
    );
    return device.display.show({ ...write, options: { ...WRITE_DEFAULTS, duration } }, owner);
  }

  /** Home Assistant drops an entity only when it is named with its platform alone. Returns true if any was dropped. */
  private remove(earlier: Components): boolean {
    const gone = Object.entries(earlier).filter(([id]) => !(id in this.components));
    if (!gone.length) return false;
    this.publishConfig({
      ...this.components,
      ...Object.fromEntries(gone.map(([id, { platform }]) => [id, { platform }])),
    });
    for (const [id, { platform }] of gone)
      if (platform !== "event") this.publish(retained(this.topics.state(id), ""));
    return true;
  }

  private publishConfig(components: Components): void {
    this.publish(
      retained(this.topics.config, configOf(this.topics, this.name, this.device.panel.chip.name, components)),
    );
  }

  private publishStates(): void {
    const { topics, device } = this;
    const { health, text, brightness, indicators } = this.watcher.state;
    const states = new Map([
      [topics.state("level"), String(device.display.dimmer.brightness.lastLit)],
      [topics.state("light"), onOff(brightness)],
      ...[...this.icons].map(([id, name]) => [topics.state(id), onOff(indicators[name])] as const),
    ]);
    if (this.components.display)
      states.set(topics.state("display"), [...text].slice(0, LONGEST_STATE).join(""));
    states.set(topics.availability, health === "ok" ? "online" : "offline");
    for (const [topic, payload] of states) {
      if (this.published.get(topic) !== payload) this.publish(retained(topic, payload));
      this.published.set(topic, payload);
    }
  }
}
