import type { Node, NodeAPI } from "node-red";
import { removalMessages } from "../../src/home-assistant/announcement";
import type { Session } from "../../src/home-assistant/session";
import { type MqttMessage, retained } from "../../src/home-assistant/topics";
import type { Fate } from "../common/runtime/fate";
import { registryOf } from "../common/runtime/registry";
import { findOutlets, type Outlet, publishAfterClose, replayRetained, warningsAbout } from "./mqtt-nodes";

/** After a deploy, the broker counts as away if the MQTT nodes have not connected within this time. */
const CONNECT_GRACE_MS = 3000;

export interface LinkListener {
  /** `known` is false if no `mqtt out` node was found, so that the connection is only assumed. */
  connected(known: boolean): void;
  disconnected(): void;
}

/**
 * A node's way to the broker, for as long as the node runs. It reports when the broker comes and goes, and tells
 * Home Assistant when the node stops for good: the MQTT nodes close cleanly, so the broker sends no last will.
 */
export class MqttLink {
  /** The link of the node that a deploy has made in this one's place. */
  successor?: MqttLink;
  private listener?: LinkListener;
  private outlets: Outlet[] = [];
  /** Undefined during a deploy, and until the MQTT nodes have had time to connect. */
  private connected?: boolean;
  private deploying = true;
  private closed = false;
  private warned: string[] = [];
  private pending?: NodeJS.Immediate;
  private graceTimer?: NodeJS.Timeout;

  /** `leftovers` remove the panel from the topics that it had before this deploy. */
  constructor(
    private readonly RED: NodeAPI,
    readonly node: Node,
    readonly session: Session,
    private leftovers: MqttMessage[],
  ) {
    const registry = registryOf(RED);
    registry.on("stopping", this.flowsStopping).on("settled", this.restart);
    RED.events.on("node-status", this.statusChanged);
    node.on("close", () => {
      registry.off("stopping", this.flowsStopping).off("settled", this.restart);
      RED.events.off("node-status", this.statusChanged);
      this.closed = true;
      this.pause();
    });
  }

  readonly publish = (message: MqttMessage): void => this.node.send({ ...message });

  /** Reports to `listener` from now on, beginning with the present state. */
  reportTo(listener: LinkListener): void {
    this.listener = listener;
    this.restart();
  }

  /** This link, or the one that has taken over from it. Undefined if the node no longer has one. */
  private get running(): MqttLink | undefined {
    return this.closed ? this.successor?.running : this;
  }

  private pause(): void {
    this.deploying = true;
    this.connected = undefined;
    clearImmediate(this.pending);
    clearTimeout(this.graceTimer);
  }

  private readonly restart = (): void => {
    this.pause();
    this.pending = setImmediate(() => {
      this.deploying = false;
      this.outlets = findOutlets(this.RED, this.node);
      const warnings = warningsAbout(this.outlets, this.session.topics);
      for (const warning of warnings) if (!this.warned.includes(warning)) this.node.warn(warning);
      this.warned = warnings;
      const open = this.outlets.filter(({ broker }) => broker.connected);
      // A connection that is older than this node got the retained messages before the node was there.
      if (!this.session.heardConfig)
        for (const { broker } of open) replayRetained(broker, this.session.topics.anyConfig);
      if (open.length || !this.outlets.length) this.report(true);
      else this.graceTimer = setTimeout(() => this.report(false), CONNECT_GRACE_MS);
    });
  };

  private report(connected: boolean): void {
    clearTimeout(this.graceTimer);
    this.connected = connected;
    if (!connected) return this.listener?.disconnected();
    this.leftovers.forEach(this.publish);
    if (this.outlets.length) this.leftovers = [];
    this.listener?.connected(this.outlets.length > 0);
  }

  private readonly statusChanged = ({ id, status }: { id: string; status?: { text?: unknown } }): void => {
    if (this.deploying || this.RED.nodes.getNode(id)?.type !== "mqtt out") return;
    const connected = status?.text === "node-red:common.status.connected";
    // With no outlet found, the messages may still reach any `mqtt out` node, as through a link call.
    const ours = this.outlets.length ? this.outlets.some(({ node }) => node.id === id) : connected;
    const lost = this.connected && !this.outlets.some(({ broker }) => broker.connected);
    if (!ours || !(connected || lost)) return;
    // The broker node sets this status before it subscribes, so wait for it to finish.
    clearImmediate(this.pending);
    this.pending = setImmediate(() => this.report(connected));
  };

  private readonly flowsStopping = (fateOf: (node: Node) => Fate): void => {
    const { RED, node, session, listener } = this;
    const fate = fateOf(node);
    const offline = retained(session.topics.availability, "offline");
    const outlets = findOutlets(RED, node).filter(({ behind, broker }) => !behind && broker.connected);
    this.pause();
    if (fate !== "redeployed") {
      const farewell = fate === "deleted" ? removalMessages(session.topics, session.announced) : [offline];
      // `send` would deliver in the next turn, when the MQTT nodes have closed too.
      for (const message of farewell) for (const outlet of outlets) outlet.node.receive({ ...message });
      return listener?.disconnected();
    }
    // Only the deploy's end shows whether this node, or a new one in its place, can still reach the broker.
    registryOf(RED).once("settled", () => {
      const link = this.running;
      if (link && findOutlets(RED, link.node).length) return;
      for (const { broker } of outlets) publishAfterClose(RED, broker, offline);
      if (!link) listener?.disconnected();
    });
  };
}
