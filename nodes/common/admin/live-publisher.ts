import type { NodeAPI } from "node-red";
import { HELLO_TOPIC, LIVE_TOPIC, type LiveUpdate } from "../../../src/admin/api";

interface Connection {
  session: string;
  user?: { permissions?: string | string[] };
}

// Node-RED checks permissions only on HTTP requests. These are the scopes that it lets pass for ours.
const MAY_READ = ["*", "read", "*.read", "led1628.read"];
/** Marks our listeners, so that those of an earlier load of the package can be removed. */
const OURS = Symbol.for("led1628.audience");

/** Node-RED's own publish reaches every editor, so with logins each update is addressed to those who may read. */
export function publisherFor(RED: NodeAPI): (update: LiveUpdate) => void {
  if (!RED.settings.adminAuth) return (update) => RED.comms.publish(LIVE_TOPIC, update, false);
  const sessions = new Set<string>();
  const checkAccess = ({ session, user }: Connection): void => {
    if ([user?.permissions].flat().some((scope) => MAY_READ.includes(scope ?? ""))) sessions.add(session);
    else sessions.delete(session);
  };
  const listeners = {
    "comms:connection-added": checkAccess,
    // For an editor that was open before the package was installed.
    [`comms:message:${HELLO_TOPIC}`]: checkAccess,
    "comms:connection-removed": ({ session }: Connection) => sessions.delete(session),
  };
  for (const [event, listener] of Object.entries(listeners)) {
    const leftOver = RED.events.listeners(event).filter((other) => OURS in other);
    for (const other of leftOver) RED.events.off(event, other as unknown as () => void);
    RED.events.on(event, Object.assign(listener, { [OURS]: true }));
  }
  return (data) => {
    for (const session of sessions) RED.events.emit("comms", { topic: LIVE_TOPIC, data, session });
  };
}
