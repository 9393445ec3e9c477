/** A panel's MQTT topics. They all lie under the discovery prefix, so that one subscription is enough. */
import type { HomeAssistantSettings } from "../schemas/home-assistant";

export interface MqttMessage {
  readonly topic: string;
  readonly payload: string;
  readonly retain: boolean;
}

/** What an `mqtt in` node sends, unchecked. */
export type ReceivedMessage = Partial<Record<keyof MqttMessage, unknown>>;

export class Topics {
  readonly config: string;
  /** Where Home Assistant says that it is `online` or `offline`. */
  readonly homeAssistantStatus: string;
  /** Says `online` while the panel's health is ok. */
  readonly availability: string;
  /** Says `online` while Node-RED is alive. The broker publishes the last will here when it dies. */
  readonly will: string;
  /** The panel sends a message here and waits for it to come back. */
  readonly echo: string;
  /** Matches the discovery topic of every device. */
  readonly anyConfig: string;
  private readonly prefix: string;
  private readonly base: string;

  constructor(
    { prefix, willTopic }: HomeAssistantSettings,
    readonly id: string,
  ) {
    this.prefix = prefix;
    this.anyConfig = `${prefix}/device/+/config`;
    this.config = `${prefix}/device/${id}/config`;
    this.homeAssistantStatus = `${prefix}/status`;
    this.base = `${prefix}/led1628/${id}/`;
    this.availability = this.availabilityOf(id);
    this.echo = `${this.base}echo`;
    this.will = willTopic || `${prefix}/led1628/status`;
  }

  state(component: string): string {
    return `${this.base}${component}/state`;
  }

  isState(topic: string): boolean {
    return topic.startsWith(this.base) && topic.endsWith("/state");
  }

  command(component: string): string {
    return `${this.base}${component}/set`;
  }

  /** Where an entity's device triggers listen. */
  gesture(component: string): string {
    return `${this.base}${component}/gesture`;
  }

  availabilityOf(panelId: string): string {
    return `${this.prefix}/led1628/${panelId}/availability`;
  }

  /** The id of the device that a discovery topic announces, if it is such a topic. */
  deviceAnnouncedOn(topic: string): string | undefined {
    if (!topic.startsWith(this.prefix)) return undefined;
    return /^\/device\/([\w-]+)\/config$/.exec(topic.slice(this.prefix.length))?.[1];
  }

  /** The component that a message commands, if any. A retained command was carried out when it was new. */
  commandedBy({ topic, retain }: ReceivedMessage): string | undefined {
    if (retain || typeof topic !== "string" || !topic.startsWith(this.base)) return undefined;
    return /^(.*)\/set$/s.exec(topic.slice(this.base.length))?.[1];
  }
}

export const retained = (topic: string, payload: string): MqttMessage => ({ topic, payload, retain: true });
export const unretained = (topic: string, payload: string): MqttMessage => ({
  topic,
  payload,
  retain: false,
});

export type Publish = (message: MqttMessage) => void;
