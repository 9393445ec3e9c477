import type { NodeAPI } from "node-red";
import type { Device } from "../../../src/device/device";
import type { FrameFilter } from "../../../src/driver/traffic";
import { quote, refuse } from "../../../src/input";
import { integer, readSetting } from "../../../src/settings";
import type { Registry } from "../runtime/registry";
import { publisherFor } from "./live-publisher";
import { type Call, handler, HttpError, removeRoutes } from "./http";
import { LiveFeed } from "./live-feed";
import { testPanel } from "./panel-test";
import { VirtualKeys } from "./virtual-keys";
import { WizardSessions } from "./wizard-sessions";

const READ = "led1628.read";
const WRITE = "led1628.write";
// The wizard and the test can drive pins that no flow names yet, so they take the right to deploy.
const DEPLOY = "flows.write";

/** The module that a query names, which is the first unless it names one. */
const moduleIn = (query: Call["query"], { panel }: Device): number =>
  readSetting(integer(1, 1, panel.modules), query.module, "module");

function filterIn({ raw, routine }: Call["query"]): FrameFilter {
  if (raw === "true") return "raw";
  return routine === "true" ? "all" : "notable";
}

/** The admin routes, over the devices that are deployed. */
export function addRoutes(RED: NodeAPI, registry: Registry): void {
  const live = new LiveFeed(registry, publisherFor(RED));
  const wizards = new WizardSessions();
  const virtualKeys = new Map<Device, VirtualKeys>();

  const find = (id: string): Device => {
    const host = registry.deployed.get(id);
    if (!host) throw new HttpError(404, `No device ${quote(id)} is deployed`);
    if (!host.device) throw new HttpError(409, `Device settings: ${host.problem}`);
    return host.device;
  };
  const keysOf = (device: Device): VirtualKeys =>
    virtualKeys.get(device) ?? virtualKeys.set(device, new VirtualKeys(device, live.changed)).get(device)!;
  registry.on("settled", () => {
    const current = [...registry.deployed.values()].map(({ device }) => device);
    wizards.endUnlessOn(current);
    for (const [device, keys] of virtualKeys) {
      if (current.includes(device)) continue;
      keys.close();
      virtualKeys.delete(device);
    }
  });

  removeRoutes(RED.httpAdmin, "/led1628/");
  const route = (
    method: "get" | "post" | "put" | "delete",
    path: string,
    permission: string,
    handle: (call: Call) => object | string | void,
  ): void => {
    RED.httpAdmin[method](`/led1628/${path}`, RED.auth.needsPermission(permission), handler(handle));
  };

  route("get", "devices/:id", READ, ({ id }) => {
    const { port, states, health, emulator } = find(id);
    return {
      backend: port.backend,
      reason: port.reason,
      health,
      ...states[0],
      modules: states,
      violations: emulator?.violations,
    };
  });
  route("post", "devices/:id/keys", WRITE, ({ id, body }) => keysOf(find(id)).press(body));
  route("get", "devices/:id/monitor", READ, ({ id, query }) => {
    const device = find(id);
    return device.driver.monitor(moduleIn(query, device), filterIn(query));
  });
  route("get", "devices/:id/vcd", READ, ({ id, query, response }) => {
    const device = find(id);
    const vcd = device.driver.vcd(moduleIn(query, device), filterIn(query));
    response.attachment("led1628.vcd").type("text/plain");
    return vcd;
  });

  route("put", "watchers/:id", READ, ({ id, body }) =>
    id.length > 64 ? refuse("A watcher's id", "at most 64 characters", id) : live.watch(id, body.generation),
  );
  route("delete", "watchers/:id", READ, ({ id }) => live.leave(id));

  route("post", "devices/:id/test", DEPLOY, ({ id, body }) => testPanel(registry, id, body.settings));
  route("post", "devices/:id/wizard", DEPLOY, ({ id, body }) =>
    wizards.start(registry.deployed.get(id), body.settings),
  );
  route("put", "wizards/:id", DEPLOY, ({ id, body }) => wizards.use(id).light(body));
  route("post", "wizards/:id/keys", DEPLOY, ({ id, body }) => wizards.use(id).keys.press(body));
  route("delete", "wizards/:id", DEPLOY, ({ id }) => wizards.end(id));
}
