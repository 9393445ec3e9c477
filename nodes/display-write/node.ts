import type { NodeAPI, NodeMessage } from "node-red";
import { TopicPages } from "../../src/device/topic-pages";
import { checkLabel, quietly } from "../../src/device/warnings";
import { findRow } from "../../src/format/indicators";
import { partAt } from "../../src/format/payload-parts";
import { fieldOf, type Write } from "../../src/format/write";
import { decodeBytes, isBlank } from "../../src/input";
import { DISPLAY_WRITE_SCHEMA } from "../../src/schemas/display-write";
import { asksReset, registerFlowNode } from "../common/runtime/flow-node";
import { watchPageKey } from "../common/runtime/page-key";

/** A held message outlives deploys, so it may be dismissed while its node is closed, or has been made anew. */
interface Dismissals {
  readonly unsent: NodeMessage[];
  /** The running node's. */
  send?: (msg: NodeMessage) => void;
}

interface Kept extends Dismissals {
  /** The owner of each topic's page. */
  readonly topicOwners: Set<string>;
}

function passOn(dismissals: Dismissals, msg: NodeMessage): void {
  if (dismissals.send) dismissals.send(msg);
  else dismissals.unsent.push(msg);
}

export default function (RED: NodeAPI): void {
  function partOf(msg: NodeMessage, property: string): unknown {
    if (property === "payload") return msg.payload;
    const steps = stepsOf(property.replace(/^msg\./, ""), msg);
    return steps && partAt(msg, steps);
  }

  /** Undefined if the path refers to a part that the message lacks, as `payload[msg.topic]` may. */
  function stepsOf(property: string, msg: NodeMessage): (string | number)[] | undefined {
    try {
      return RED.util.normalisePropertyExpression(property, msg);
    } catch {
      return undefined;
    }
  }

  registerFlowNode(RED, "led1628-display-write", {
    schema: DISPLAY_WRITE_SCHEMA,
    state: {
      lifetime: "deploys",
      create: (): Kept => ({ unsent: [], topicOwners: new Set() }),
      owners: ({ topicOwners }) => topicOwners,
    },
    withDevice(device, { node, settings: { pageKey, perTopic, ...options }, slot, describeContent }) {
      const { property } = options;
      const { display } = device;
      RED.util.normalisePropertyExpression(property);
      if (options.indicator) findRow(device.panel, options.indicator);
      else if (device.panel.digits.length) fieldOf(device.panel, options);
      if (options.hold && options.dismissKey) device.panel.findKey(options.dismissKey);
      const warn = (text: string): void => node.warn(text);
      const dismissals = slot.value;
      const takesTurns = options.pageMs > 0 && !options.hold && !options.indicator;
      const topics =
        perTopic && takesTurns
          ? new TopicPages(display, options, node.id, slot.value.topicOwners, warn)
          : undefined;
      // With topics, the node's own page stays blank for good. It only lets the page key find their turns.
      display.registerWriter(topics ? { ...options, staleMs: 0 } : options, node.id);
      if (!topics) checkLabel(display, options, warn);
      const report = quietly(warn);
      const stopPageKey = options.pageMs ? watchPageKey(device, node, pageKey) : undefined;

      /** Resolves to whether `msg` passes on now. One that holds does when it is dismissed. */
      async function show(write: Write, owner: string, msg: NodeMessage): Promise<boolean> {
        report(write, owner);
        if (!write.options.hold || options.indicator) return display.show(write, owner);
        const onDismiss = (dismissedBy: string): void => passOn(dismissals, { ...msg, dismissedBy });
        await display.show({ ...write, onDismiss }, owner);
        return false;
      }

      return {
        describe: topics ? () => topics.describe() : describeContent,
        async input(msg) {
          const [value, resets] = [partOf(msg, property), asksReset(msg)];
          if (topics) {
            const message = { topic: msg.topic, payload: msg.payload, value, resets };
            return (await topics.receive(message, (write, owner) => show(write, owner, msg))) && msg;
          }
          // An empty payload has no part to pick, and ends a held message all the same.
          const ends =
            options.hold && isBlank(decodeBytes(msg.payload)) && /^(msg\.)?payload\b/.test(property);
          if (value === undefined && !resets && !ends && property !== "payload")
            throw new Error(`The message has no ${property}`);
          // An Inject node's empty payload must not begin a blank overlay.
          const bare = resets && (value === undefined || value === null || value === "");
          const write: Write = bare ? { options, indicators: [] } : display.prepare(value, options);
          return (await show(resets ? { ...write, resets } : write, node.id, msg)) && msg;
        },
        start() {
          dismissals.send = (msg) => node.send(msg);
          dismissals.unsent.splice(0).forEach(dismissals.send);
        },
        close() {
          dismissals.send = undefined;
          stopPageKey?.();
        },
      };
    },
  });
}
