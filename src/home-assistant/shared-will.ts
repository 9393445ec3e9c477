import { parseConfig } from "./discovery";
import { type MqttMessage, retained, type Topics } from "./topics";

/**
 * Several Node-REDs may have the same last will topic, and `offline` there does not say which of them died.
 * So before a panel sets that topic back to `online`, it marks every other panel that uses it as offline.
 * Those that are alive correct this at once, and the dead one stays unavailable.
 */
export class SharedWill {
  private readonly otherPanels = new Set<string>();
  private saysOffline = false;

  constructor(private readonly topics: Topics) {}

  /** Takes note of another device's discovery payload. */
  heardConfig(panelId: string, config: string): void {
    const { components, willTopic } = parseConfig(config);
    if (willTopic === this.topics.will && components.light?.led1628_corrects_offline)
      this.otherPanels.add(panelId);
    else this.otherPanels.delete(panelId);
  }

  heardOffline(): void {
    this.saysOffline = true;
  }

  /** The messages that say that this Node-RED is alive, and vouch for no other. */
  onlineMessages(): MqttMessage[] {
    const suspects = this.saysOffline ? [...this.otherPanels] : [];
    this.saysOffline = false;
    return [
      ...suspects.map((id) => retained(this.topics.availabilityOf(id), "offline")),
      retained(this.topics.will, "online"),
    ];
  }
}
