/** Our nodes' statuses in the editor's language. Status nodes go on hearing English. */
import { translate, translateCut, translateFrame } from "./translate";

const TOPIC = "status/#";
const ON_EMULATOR = /^(?:(.*) · )?emulator \(([^()]*)\)$/s;

interface Status {
  shape?: string;
  text?: unknown;
}

/** What a working node says of itself. Shown content, units, and the names of keys and icons are the user's. */
function translateOwn(type: string, text: string): string {
  switch (type) {
    case "led1628-adjust":
      return text;
    case "led1628-display-write":
      return text.startsWith('"') ? text : text.replace(/\w+(?=, |$)/g, (state) => translate(state, "icon"));
    case "led1628-key-read":
      return text.replace(/\w+$/, (event) => translate(event, "event"));
    case "led1628-raw-command":
      return translateFrame(translate(text, "status"));
    default:
      return translate(text, "status");
  }
}

function translateStatus(type: string, text: string, isProblem: boolean): string {
  if (isProblem) return translateCut(translate(text, "health"), "status");
  const [, own, reason] = ON_EMULATOR.exec(text) ?? [];
  if (reason === undefined) return translateOwn(type, text);
  const port = `${translate("emulator", "port")} (${translate(reason, "port", "health")})`;
  return own ? `${translateOwn(type, own)} · ${port}` : port;
}

function receive(topic: string, status: Status): void {
  // Node-RED's own handler may come before or after this one, and it sets the node's status.
  queueMicrotask(() => {
    const node = RED.nodes.node(topic.split("/")[1]!);
    if (!node?.type.startsWith("led1628-") || typeof status.text !== "string") return;
    const text = translateStatus(node.type, status.text, status.shape === "ring");
    if (text === status.text) return;
    Object.assign(node, { status: { ...status, text }, dirtyStatus: true, dirty: true });
    RED.view.redrawStatus(node);
  });
}

export const startTranslatingStatuses = (): void => RED.comms.subscribe(TOPIC, receive);
export const stopTranslatingStatuses = (): void => RED.comms.unsubscribe(TOPIC, receive);
