/** Whether a node would run after a deploy. One in a subflow runs if an instance of that does. */
function wouldRun(node: EditorNode, nodes: readonly EditorNode[]): boolean {
  if (node.d) return false;
  const tab = RED.nodes.workspace(node.z);
  if (tab || !node.z) return !tab?.disabled;
  return nodes.some((other) => other.type === `subflow:${node.z as string}` && wouldRun(other, nodes));
}

/** Our nodes, and the subflows' instances, that would run after a deploy. */
export function runningNodes(): EditorNode[] {
  const nodes: EditorNode[] = [];
  RED.nodes.eachNode((node) => void nodes.push(node));
  return nodes.filter((node) => /^(led1628-|subflow:)/.test(node.type) && wouldRun(node, nodes));
}

/** The devices that would hold their pins after a deploy: enabled, and used by a node that runs. */
export function runningDevices(): EditorNode[] {
  const devices: EditorNode[] = [];
  RED.nodes.eachConfig((node) => {
    if (node.type === "led1628-device") devices.push(node);
  });
  const running = runningNodes();
  // A subflow's instance or a tab can name its device in a variable.
  const hasVariableFor = (holder: unknown, id: string): boolean =>
    JSON.stringify((holder as { env?: unknown } | undefined)?.env ?? "").includes(JSON.stringify(id));
  return devices.filter(
    (device) =>
      wouldRun(device, running) &&
      running.some(
        (node) =>
          node.device === device.id ||
          hasVariableFor(node, device.id) ||
          hasVariableFor(RED.nodes.workspace(node.z), device.id),
      ),
  );
}
