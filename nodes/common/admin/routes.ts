import type { NodeAPI } from "node-red";
import { hex } from "../../../src/chip/commands";
import { describeFrame } from "../../../src/chip/describe";
import type { Device } from "../../../src/device/device";
import { toVcd } from "../../../src/driver/vcd";
import { quote, refuse } from "../../../src/input";
import type { DeviceNode } from "../runtime/device-node";
import { LIVE_TOPIC, type MonitorReply } from "./api";
import { type Call, handler, HttpError } from "./http";
import { LiveFeed } from "./live-feed";
import { VirtualKeys } from "./virtual-keys";
import { WizardSessions } from "./wizard-sessions";

const READ = "led1628.read";
const WRITE = "led1628.write";
// The wizard can drive pins that no flow names yet, so it takes the right to deploy.
const DEPLOY = "flows.write";

function monitorOf(device: Device, routine: boolean): MonitorReply {
  const { panel, emulator } = device;
  const frames = device.recentFrames(routine).map(({ serial, epochMs, purpose, frame, read, before }) => ({
    serial,
    epochMs,
    purpose,
    sent: hex(frame),
    read: hex(read),
    words: describeFrame(panel.chip, frame, read, before),
  }));
  return { frames, violations: emulator?.violations };
}

/** The admin routes, over the config nodes that are running. */
export class Admin {
  private readonly running = new Map<string, { node: DeviceNode; keys?: VirtualKeys }>();
  private readonly wizards = new WizardSessions();
  private readonly live: LiveFeed;

  constructor(RED: NodeAPI) {
    this.live = new LiveFeed((update) => RED.comms.publish(LIVE_TOPIC, update, false));
    const route = (
      method: "get" | "post" | "put" | "delete",
      path: string,
      permission: string,
      handle: (call: Call) => object | string | void,
    ): void => {
      RED.httpAdmin[method](`/led1628/${path}`, RED.auth.needsPermission(permission), handler(handle));
    };

    route("get", "devices/:id", READ, ({ id }) => {
      const { port, state, health, emulator } = this.find(id).device;
      return {
        backend: port.backend,
        reason: port.reason,
        health,
        ...state,
        violations: emulator?.violations,
      };
    });
    route("post", "devices/:id/keys", WRITE, ({ id, body }) => this.find(id).keys.press(body));
    route("get", "devices/:id/monitor", READ, ({ id, query }) =>
      monitorOf(this.find(id).device, query.routine === "true"),
    );
    route("get", "devices/:id/vcd", READ, ({ id, query, response }) => {
      const vcd = toVcd(this.find(id).device.recentFrames(query.routine === "true"));
      response.attachment("led1628.vcd").type("text/plain");
      return vcd;
    });

    route("put", "watchers/:id", READ, ({ id, body }) =>
      id.length > 64
        ? refuse("A watcher's id", "at most 64 characters", id)
        : this.live.watch(id, body.generation),
    );
    route("delete", "watchers/:id", READ, ({ id }) => this.live.leave(id));

    route("post", "devices/:id/wizard", DEPLOY, ({ id, body }) =>
      this.wizards.start(this.running.get(id)?.node, body.settings),
    );
    route("put", "wizards/:id", DEPLOY, ({ id, body }) => this.wizards.use(id).light(body.leds));
    route("post", "wizards/:id/keys", DEPLOY, ({ id, body }) => this.wizards.use(id).keys.press(body));
    route("delete", "wizards/:id", DEPLOY, ({ id }) => this.wizards.end(id));
  }

  add(node: DeviceNode): void {
    this.running.set(node.id, { node, keys: node.device && new VirtualKeys(node.device, this.live.changed) });
    this.live.add(node);
  }

  remove(node: DeviceNode): void {
    this.wizards.endOn(node.device);
    this.running.get(node.id)?.keys?.close();
    this.running.delete(node.id);
    this.live.remove(node);
  }

  private find(id: string): { device: Device; keys: VirtualKeys } {
    const entry = this.running.get(id);
    if (!entry) throw new HttpError(404, `No device ${quote(id)} is deployed`);
    const { node, keys } = entry;
    if (!node.device || !keys) throw new HttpError(409, `Device settings: ${node.problem}`);
    return { device: node.device, keys };
  }
}
