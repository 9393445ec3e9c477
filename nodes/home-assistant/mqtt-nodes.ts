/** Node-RED's own MQTT nodes, as far as messages cannot reach them. All use of their insides is in this file. */
import type { Node, NodeAPI } from "node-red";
import type { MqttMessage, Topics } from "../../src/home-assistant/topics";

/** How long a connection that is opened for one message stays open. */
const LATE_CONNECTION_MS = 2000;

/** An `mqtt-broker` config node. */
export interface Broker extends Node {
  readonly connected: boolean;
  readonly connecting: boolean;
  readonly options: { will?: MqttMessage; keepalive?: number };
  readonly closeMessage?: MqttMessage;
  birthMessage?: MqttMessage;
  /** MQTT.js's client. */
  readonly client: {
    publish(topic: string, payload: string, options: { retain: boolean }, done: () => void): void;
    subscribe(topic: string, done: () => void): void;
    unsubscribe(topic: string, done: () => void): void;
  };
  connect(): void;
  disconnect(): void;
}

type WiredNode = Node & { wires?: string[][] };
type MqttOut = Node & { topic?: string; retain?: unknown; brokerConn?: Broker | null };

/** An `mqtt out` node that a node's messages reach. */
export interface Outlet {
  readonly node: MqttOut;
  readonly broker: Broker;
  /** The type of a node on the way that may change or hold back messages, if there is one. */
  readonly behind?: string;
}

const onlyPassesOn = ({ type }: Node): boolean => /^(junction|link in|link out|subflow:.*)$/.test(type);
const ignore = (): void => {};

export function findOutlets(RED: NodeAPI, start: WiredNode): Outlet[] {
  const outlets: Outlet[] = [];
  // A Map's loop also visits the entries that are added during it.
  const reached = new Map<WiredNode, string | undefined>([[start, undefined]]);
  for (const [node, behind] of reached) {
    const { brokerConn: broker } = node as MqttOut;
    if (node.type === "mqtt out" && broker) outlets.push({ node, broker, behind });
    for (const id of node.wires?.flat() ?? []) {
      const next = RED.nodes.getNode(id);
      if (!next || reached.has(next)) continue;
      reached.set(next, behind ?? (node === start || onlyPassesOn(node) ? undefined : node.type));
    }
  }
  const direct = outlets.filter(({ behind }) => !behind);
  return direct.length ? direct : outlets;
}

/** What would keep the panel's availability in Home Assistant from being true, each with its remedy. */
export function warningsAbout(outlets: readonly Outlet[], { will: topic }: Topics): string[] {
  const onStop = "so Home Assistant will show the panel as available after the flows stop";
  const onDeath = "so Home Assistant will show the panel as available after Node-RED dies";
  const wireIt = "Wire it to mqtt out directly, or through junctions and link nodes";
  if (!outlets.length) return [`This node's messages reach no mqtt out node, ${onStop}. ${wireIt}`];
  const warnings = outlets.flatMap(({ node, broker: { options, closeMessage }, behind }) => [
    behind && `A ${behind} node lies between this node and mqtt out, ${onStop}. ${wireIt}`,
    (node.topic || node.retain) &&
      "The mqtt out node overrides each message. Leave its Topic and Retain empty",
    !(options.will?.topic === topic && options.will.payload === "offline" && options.will.retain) &&
      `The MQTT broker node lacks this panel's last will, ${onDeath}. On its Messages tab, set the message on an unexpected disconnection: topic ${topic}, payload offline, retain true`,
    options.keepalive === 0 && `The MQTT broker node's Keep Alive is 0, ${onDeath}. Set it to 60`,
    closeMessage?.topic === topic &&
      !behind &&
      "The MQTT broker node's close message makes the panel unavailable at each deploy. Remove it on its Messages tab",
  ]);
  return [...new Set(warnings)].filter(
    (warning) => typeof warning === "string" && warning !== "",
  ) as string[];
}

/** Makes the broker send its retained messages on these topics again. They arrive through `mqtt in`. */
export function replayRetained({ client }: Broker, filter: string): void {
  client.subscribe(filter, () => client.unsubscribe(filter, ignore));
}

/** Publishes after a deploy that has closed `mqtt out`. If it closed the broker node too, that connects once more. */
export function publishAfterClose(
  RED: NodeAPI,
  earlier: Broker,
  { topic, payload, retain }: MqttMessage,
): void {
  const running = RED.nodes.getNode(earlier.id) as Broker | null;
  const broker = running?.connected || running?.connecting ? running : earlier;
  if (!broker.connected && !broker.connecting) {
    // A birth message would say that the flows are running.
    if (broker !== running) broker.birthMessage = undefined;
    broker.connect();
    setTimeout(() => {
      if (RED.nodes.getNode(broker.id) !== broker) broker.disconnect();
    }, LATE_CONNECTION_MS).unref();
  }
  // The client holds the message until it has connected.
  broker.client.publish(topic, payload, { retain }, ignore);
}
