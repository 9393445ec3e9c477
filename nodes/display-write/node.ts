import type { NodeAPI, NodeMessage } from "node-red";
import { findRow } from "../../src/format/indicators";
import { partAt } from "../../src/format/payload-parts";
import { fieldOf, type Write } from "../../src/format/write";
import { DISPLAY_WRITE_SCHEMA } from "../../src/schemas/display-write";
import { asksReset, registerFlowNode } from "../common/runtime/flow-node";
import { watchPageKey } from "../common/runtime/page-key";

/** A sensor that repeats itself every second must not fill the log. */
function quietly(warn: (text: string) => void): (write: Write) => void {
  const advised = new Set<string>();
  let lastWarning: string | undefined;
  return ({ warning, advice }) => {
    if (advice && !advised.has(advice)) warn(advice);
    if (advice) advised.add(advice);
    if (warning && warning !== lastWarning) warn(warning);
    lastWarning = warning;
  };
}

/** A held message outlives deploys, so it may be dismissed while its node is closed, or has been made anew. */
interface Dismissals {
  readonly unsent: NodeMessage[];
  /** The running node's. */
  send?: (msg: NodeMessage) => void;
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
    state: { lifetime: "deploys", create: (): Dismissals => ({ unsent: [] }) },
    withDevice(device, { node, settings: { pageKey, ...options }, slot, describeContent }) {
      const { property } = options;
      const { display } = device;
      RED.util.normalisePropertyExpression(property);
      if (options.indicator) findRow(device.panel, options.indicator);
      else if (device.panel.digits.length) fieldOf(device.panel, options);
      if (options.hold && options.dismissKey) device.panel.findKey(options.dismissKey);
      display.registerWriter(options, node.id);
      const report = quietly((text) => node.warn(text));
      const labelWarning =
        options.label && !options.indicator && display.prepare({ text: options.label }, options).warning;
      if (labelWarning) node.warn(`label: ${labelWarning}`);
      const dismissals = slot.value;
      const stopPageKey = options.pageMs ? watchPageKey(device, node, pageKey) : undefined;
      return {
        describe: describeContent,
        async input(msg) {
          const [value, resets] = [partOf(msg, property), asksReset(msg)];
          if (value === undefined && !resets && property !== "payload")
            throw new Error(`The message has no ${property}`);
          // An Inject node's empty payload must not begin a blank overlay.
          const bare = resets && (value === undefined || value === null || value === "");
          const write: Write = bare ? { options, indicators: [] } : display.prepare(value, options);
          report(write);
          if (!write.options.hold || options.indicator)
            return (await display.show(resets ? { ...write, resets } : write, node.id)) && msg;
          const onDismiss = (dismissedBy: string): void => passOn(dismissals, { ...msg, dismissedBy });
          await display.show({ ...write, resets: resets || write.resets, onDismiss }, node.id);
          return false;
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
