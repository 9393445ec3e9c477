/** What Node-RED's MQTT nodes do not say in messages: that the broker is there, and that they are about to close. */
import type { Node, NodeAPI } from "node-red";
import type { MqttMessage } from "../../src/home-assistant/topics";

type WiredNode = Node & { _path?: string; wires?: string[][] };
interface FlowsEvent {
  config: { flows: { id: string; d?: boolean; disabled?: boolean }[] };
}

export interface MqttListener {
  /** An `mqtt out` node has reached its broker. */
  connected(): void;
  /** The `mqtt out` node that this node is wired to has lost its broker. */
  disconnected(): void;
  /** The node will not run again after this stop. Returns the messages to publish first. */
  leaving(how: "deleted" | "paused"): MqttMessage[];
}

/** Returns a function that stops watching. */
export function watchMqtt(RED: NodeAPI, node: WiredNode, listener: MqttListener): () => void {
  let running: unknown;
  let pendingConnect: NodeJS.Immediate | undefined;
  const listeners = {
    "node-status": ({ id, status }: { id: string; status?: { text?: string } }) => {
      const connected = status?.text === "node-red:common.status.connected";
      if (!status?.text?.startsWith("node-red:") || RED.nodes.getNode(id)?.type !== "mqtt out") return;
      if (!connected) return node.wires?.flat().includes(id) ? listener.disconnected() : undefined;
      // The subscriptions go first, so that what the broker has kept comes back before it is replaced.
      pendingConnect ??= setImmediate(() => {
        pendingConnect = undefined;
        listener.connected();
      });
    },
    "flows:stopping": ({ config }: FlowsEvent) => {
      // The node's tab, any subflow instances around it, and the node itself.
      const path = (node._path ?? node.id)
        .split("/")
        .map((id) => config.flows.find((other) => other.id === id));
      const deleted = path.includes(undefined);
      if (!deleted && config !== running && !path.some((part) => part!.d || part!.disabled)) return;
      // `send` would deliver in the next turn, when the MQTT node has closed too.
      for (const message of listener.leaving(deleted ? "deleted" : "paused"))
        for (const id of node.wires?.flat() ?? []) RED.nodes.getNode(id)?.receive({ ...message });
    },
    // A deploy brings another configuration; a stop comes with the one that runs.
    "flows:started": ({ config }: FlowsEvent) => void (running = config),
  };
  for (const [event, handler] of Object.entries(listeners)) RED.events.on(event, handler);
  return () => {
    clearImmediate(pendingConnect);
    for (const [event, handler] of Object.entries(listeners)) RED.events.off(event, handler);
  };
}
