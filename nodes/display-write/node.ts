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
    withDevice(device, { node, settings: { pageKey, ...options }, describeContent }) {
      const { property } = options;
      const { display } = device;
      RED.util.normalisePropertyExpression(property);
      if (options.indicator) findRow(device.panel, options.indicator);
      else if (device.panel.digits.length) fieldOf(device.panel, options);
      display.registerWriter(options, node.id);
      const report = quietly((text) => node.warn(text));
      const labelWarning =
        options.label && !options.indicator && display.prepare({ text: options.label }, options).warning;
      if (labelWarning) node.warn(`label: ${labelWarning}`);
      return {
        describe: describeContent,
        async input(msg) {
          const [value, resets] = [partOf(msg, property), asksReset(msg)];
          if (value === undefined && !resets && property !== "payload")
            throw new Error(`The message has no ${property}`);
          // An Inject node's empty payload must not begin a blank overlay.
          const bare = resets && (value === undefined || value === null || value === "");
          const write = bare ? { options, indicators: [] } : display.prepare(value, options);
          report(write);
          return (await display.show(resets ? { ...write, resets } : write, node.id)) && msg;
        },
        close: options.pageMs ? watchPageKey(device, node, pageKey) : undefined,
      };
    },
  });
}
