import type { Node, NodeAPI, NodeDef } from "node-red";

/**
 * Where a node stands in the deployed flows: its tab's number, then its y and x. In a subflow, the y and x of each
 * instance around it come before its own.
 */
export function placeOf(RED: NodeAPI, node: Node): number[] {
  const path = (node as Node & { _path?: string })._path?.split("/") ?? [node.z, node.id];
  const places = new Map<string, number[]>();
  let tabs = 0;
  RED.nodes.eachNode(({ id, type, x = 0, y = 0 }: NodeDef & { x?: number; y?: number }) => {
    if (type === "tab") tabs++;
    if (path.includes(id)) places.set(id, type === "tab" ? [tabs] : [y, x]);
  });
  return path.flatMap((id) => places.get(id) ?? []);
}
