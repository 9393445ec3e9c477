import type { NodeAPI } from "node-red";
import { alertOwner } from "../../src/home-assistant/alert";
import { removalMessages } from "../../src/home-assistant/announcement";
import { Bridge } from "../../src/home-assistant/bridge";
import { announcedIn, type IdRecord, readRecord, recordOf } from "../../src/home-assistant/id-record";
import { pageOwner } from "../../src/home-assistant/pages";
import { Session } from "../../src/home-assistant/session";
import { HOME_ASSISTANT_SCHEMA, labelsIn } from "../../src/schemas/home-assistant";
import { retained, Topics } from "../../src/home-assistant/topics";
import { type Context, registerFlowNode } from "../common/runtime/flow-node";
import { registryOf } from "../common/runtime/registry";
import { panelIdOf } from "./identity";
import { MqttLink } from "./mqtt-link";

interface State {
  link?: MqttLink;
  /** Its writers on the screen, besides the node itself. */
  owners: string[];
  record?: IdRecord;
}

/** A node has one link. It carries on the session from before the deploy, unless the panel now has other topics. */
function linkOf(
  RED: NodeAPI,
  { node, settings, slot, deviceId }: Context<typeof HOME_ASSISTANT_SCHEMA, State>,
): MqttLink {
  const lastLink = slot.value.link;
  if (lastLink?.node === node) return lastLink;
  const topics = new Topics(settings, settings.panelId || panelIdOf(RED, deviceId));
  const last = lastLink?.session;
  const moved = last && last.topics.config !== topics.config;
  const session = last?.topics.will === topics.will && !moved ? last : new Session(topics);
  session.announced = last && !moved ? last.announced : announcedIn(slot.value.record, topics);
  const link = new MqttLink(RED, node, session, moved ? removalMessages(last.topics, last.announced) : []);
  if (lastLink) lastLink.successor = link;
  slot.value.link = link;
  return link;
}

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-home-assistant", {
    schema: HOME_ASSISTANT_SCHEMA,
    state: {
      lifetime: "restarts",
      create: (entry): State => ({ owners: [], record: readRecord(entry) }),
      toEntry: ({ record }) => record,
      owners: ({ owners }) => owners,
    },
    withDevice(device, context) {
      const { node, settings, slot, deviceId, updateStatus } = context;
      const link = linkOf(RED, context);
      const name = registryOf(RED).hostOf(deviceId)?.title || "LED panel";
      const pageLabels = labelsIn(settings.pages);
      slot.value.owners = [alertOwner(node.id), ...pageLabels.map((label) => pageOwner(node.id, label))];
      const { session } = link;
      const options = {
        name,
        pageLabels,
        owner: node.id,
        warn: (text: string) => node.warn(text),
        announced() {
          slot.value.record = recordOf(session.topics, session.announced);
          slot.save();
        },
      };
      const bridge = new Bridge(device, session, options, link.publish);
      return {
        describe: () => (session.confirmed ? "announced" : "waiting for MQTT"),
        async input(msg) {
          await bridge.receive(msg);
          return false as const;
        },
        start() {
          bridge.start();
          link.reportTo({
            connected: (known) => (known ? bridge.connected() : bridge.announce()),
            disconnected() {
              bridge.disconnected();
              updateStatus();
            },
          });
        },
        close: () => bridge.stop(),
      };
    },
    withoutDevice(problem, context) {
      const link = linkOf(RED, context);
      const { topics } = link.session;
      const sayOffline = (): void => link.publish(retained(topics.availability, "offline"));
      return {
        input(msg) {
          if (topics.commandedBy(msg) !== undefined) throw new Error(problem);
          return false;
        },
        start: () => link.reportTo({ connected: sayOffline, disconnected() {} }),
      };
    },
  });
}
