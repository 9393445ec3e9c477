import type { Node } from "node-red";

/** The flows, as Node-RED's `flows:` events give them. */
export interface FlowsConfig {
  readonly flows: readonly { id: string; d?: boolean; disabled?: boolean }[];
}

/** What a stop of the flows means for a node. A `redeployed` one runs on or is made anew, if the deploy can start. */
export type Fate = "deleted" | "stopped" | "redeployed";

/** `next` has the flows that are to run after this stop. */
export function fateOf(node: Node & { _path?: string }, next: FlowsConfig, isDeploy: boolean): Fate {
  // The node's tab, any subflow instances around it, and the node itself.
  const path = (node._path ?? node.id).split("/").map((id) => next.flows.find((other) => other.id === id));
  if (path.includes(undefined)) return "deleted";
  const isDisabled = path.some((part) => part!.d || part!.disabled);
  return isDeploy && !isDisabled ? "redeployed" : "stopped";
}
