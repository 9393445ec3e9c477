/** Where a panel lives on the broker. All lies under the discovery prefix, so that one subscription serves. */
import { refuse } from "../input";
import { type Setting, type SettingsOf, text } from "../settings";

export interface MqttMessage {
  readonly topic: string;
  readonly payload: string;
  readonly retain: boolean;
}

const matching = (pattern: RegExp, accepted: string, fallback = ""): Setting<string> => ({
  fallback,
  parse(value, name) {
    const given = text().parse(value, name).replace(/\/+$/, "");
    return pattern.test(given) ? given : refuse(name, accepted, value);
  },
});

export const HOME_ASSISTANT_SCHEMA = {
  prefix: matching(/^[^#+\0]+$/, "a topic with no # or +", "homeassistant"),
  /** Made from the device and the machine unless given. */
  panelId: matching(/^[\w-]+$/, "letters, numerals, _ and -"),
  willTopic: matching(/^[^#+\0]+$/, "a topic with no # or +"),
};
export type HomeAssistantSettings = SettingsOf<typeof HOME_ASSISTANT_SCHEMA>;

export class Topics {
  readonly config: string;
  readonly birth: string;
  /** Whether the panel is well. */
  readonly availability: string;
  /** Whether its Node-RED is alive: the broker's last will says when it is not. */
  readonly will: string;
  readonly base: string;

  constructor(
    { prefix, willTopic }: HomeAssistantSettings,
    readonly id: string,
  ) {
    this.config = `${prefix}/device/${id}/config`;
    this.birth = `${prefix}/status`;
    this.base = `${prefix}/led1628/${id}/`;
    this.availability = `${this.base}availability`;
    this.will = willTopic || `${prefix}/led1628/status`;
  }

  state(component: string): string {
    return `${this.base}${component}/state`;
  }

  command(component: string): string {
    return `${this.base}${component}/set`;
  }
}

export const retained = (topic: string, payload: string): MqttMessage => ({ topic, payload, retain: true });
