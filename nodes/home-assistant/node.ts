import type { NodeAPI } from "node-red";
import { Bridge, removalMessages } from "../../src/home-assistant/bridge";
import type { Components } from "../../src/home-assistant/discovery";
import { HOME_ASSISTANT_SCHEMA, type MqttMessage, retained, Topics } from "../../src/home-assistant/topics";
import { type Context, registerFlowNode } from "../common/runtime/flow-node";
import { registryOf } from "../common/runtime/registry";
import { panelIdOf } from "./identity";
import { watchMqtt } from "./mqtt-events";

interface Announced {
  readonly topics: Topics;
  readonly components: Components;
}

/** A node's way to the broker. */
interface BrokerLink {
  readonly topics: Topics;
  readonly publish: (message: MqttMessage) => void;
  /** What was last announced under these topics. */
  readonly earlier?: Components;
  readonly clearLeftovers: () => void;
  readonly stop: () => void;
}

export = function (RED: NodeAPI): void {
  /** Works out the topics, and removes the panel from the broker when its id changes or the node is deleted. */
  function linkToBroker(
    { node, settings, memory, deviceId, updateStatus }: Context<typeof HOME_ASSISTANT_SCHEMA>,
    announce: () => void,
  ): BrokerLink {
    const topics = new Topics(settings, settings.panelId || panelIdOf(RED, deviceId));
    const publish = (message: MqttMessage): void => node.send({ ...message });
    const last = memory.announced as Announced | undefined;
    const moved = last && last.topics.config !== topics.config;
    // The removal is sent again at the next connection, because the deploy may have closed this one.
    let leftovers = moved ? removalMessages(last.topics, last.components) : [];
    const stop = watchMqtt(RED, node, {
      connected() {
        leftovers.forEach(publish);
        leftovers = [];
        announce();
      },
      disconnected() {
        memory.echoed = undefined;
        updateStatus();
      },
      leaving: (how) =>
        how === "deleted"
          ? removalMessages(topics, (memory.announced as Announced | undefined)?.components ?? {})
          : [retained(topics.availability, "offline")],
    });
    return {
      topics,
      publish,
      stop,
      earlier: moved ? {} : last?.components,
      clearLeftovers: () => leftovers.forEach(publish),
    };
  }

  registerFlowNode(RED, "led1628-home-assistant", {
    schema: HOME_ASSISTANT_SCHEMA,
    withDevice(device, context) {
      const { node, memory, deviceId } = context;
      const { topics, publish, stop, earlier, clearLeftovers } = linkToBroker(context, () =>
        bridge.announce(),
      );
      const name = registryOf(RED).hostOf(deviceId)?.title || "LED panel";
      const bridge: Bridge = new Bridge(device, topics, name, node.id, publish);
      return {
        // Only the broker's echo shows that the announcement got there.
        describe: () => (memory.echoed === topics.config ? "announced" : "waiting for MQTT"),
        async input(msg) {
          if (msg.topic === topics.config) memory.echoed = topics.config;
          await bridge.receive(msg);
          return false as const;
        },
        start() {
          clearLeftovers();
          memory.announced = { topics, components: bridge.components } satisfies Announced;
          bridge.start(earlier);
        },
        close() {
          stop();
          bridge.stop();
        },
      };
    },
    withoutDevice(problem, context) {
      const sayOffline = (): void => publish(retained(topics.availability, "offline"));
      const { topics, publish, stop } = linkToBroker(context, sayOffline);
      return {
        input(msg) {
          if (topics.commandedBy(msg) !== undefined) throw new Error(problem);
          return false;
        },
        start: sayOffline,
        close: stop,
      };
    },
  });
};
