const assert = require("node:assert/strict");
const fc = require("fast-check");
const { flowsOf, Model } = require("../support/deploy-model");
const { eventually } = require("../support/eventually");
const { panelFlow, startServer } = require("../support/server");

const pick = fc.constantFrom;
const writer = pick("n0", "n1", "n2", "n3", "n4");
const device = pick("d0", "d1");
const anyNode = fc.oneof(writer, device, pick("dim"));
const edit = fc.oneof(
  fc.tuple(fc.oneof(anyNode, pick("t1")), fc.record({ off: fc.boolean() })),
  fc.tuple(anyNode, fc.record({ gone: fc.boolean() })),
  fc.tuple(anyNode, fc.record({ name: pick("one", "two"), off: pick(false), gone: pick(false) })),
  fc.tuple(writer, pick({ start: 1, width: 2 }, { start: 3, width: 2 }, { start: 1, width: 4 })),
  fc.tuple(fc.oneof(writer, pick("dim")), fc.record({ device })),
  fc.tuple(pick("dim"), fc.record({ unit: pick("level", "percent") })),
  fc.tuple(device, fc.record({ panel: pick("demo", "generic-4", "generic-6") })),
  fc.tuple(device, fc.record({ brightness: pick(0, 2, 4) })),
);
const write = fc.record({
  id: fc.oneof({ weight: 5, arbitrary: writer }, pick("dim")),
  kind: pick("text", "text", "scroll", "overlay", "icon", "reset"),
  value: fc.nat(9),
});
const deploy = fc.record({
  type: pick("full", "flows", "nodes", "reload", "stop and start"),
  edits: fc.array(edit, { maxLength: 2 }),
  swapPins: pick(false, false, false, true),
});
const scripts = fc.array(fc.oneof({ weight: 2, arbitrary: write }, deploy), { minLength: 25, maxLength: 25 });

describe("random writes and deploys in a real Node-RED", function () {
  this.timeout(600_000);
  let server;
  before(async () => (server = await startServer({ settings: { runtimeState: { enabled: true } } })));
  after(() => server.stop());

  async function shown(id) {
    const response = await server.call("GET", `led1628/devices/${id}`);
    if (response.status === 404) return undefined;
    const { health, ram, on, level, violations } = await response.json();
    assert.deepEqual(violations, []);
    return { health: health.state, ram, brightness: on ? level + 1 : 0 };
  }

  async function play(model, { id, kind, value, type, edits, swapPins }) {
    if (id) {
      const msg = model.send(id, kind, value);
      return msg && server.probe("send", { id, ...msg });
    }
    if (type === "reload") return server.deploy([], type);
    if (type === "stop and start") {
      for (const state of ["stop", "start"]) await server.json("POST", "flows/state", { state });
      return;
    }
    const design = structuredClone(model.design);
    for (const [name, change] of edits) Object.assign(design[name], change);
    if (swapPins) [design.d0.stb, design.d1.stb] = [design.d1.stb, design.d0.stb];
    model.deploy(design);
    await server.deploy(flowsOf(design), type);
  }

  it("light what a simple model says, and leave no timer, listener or pin behind", async () => {
    const resources = async () => {
      await server.deploy([]);
      const { timers, listeners } = await server.probe("resources");
      return { timers, listeners };
    };
    const before = await resources();
    const run = async (script) => {
      const model = new Model();
      await server.deploy([]);
      await server.deploy(flowsOf(model.design));
      for (const step of script) {
        await play(model, step);
        for (const id of ["d0", "d1"])
          await eventually(async () => assert.deepEqual(await shown(id), model.expected(id)), 3000);
      }
    };
    await fc.assert(fc.asyncProperty(scripts, run), { seed: 1628, numRuns: 30, endOnFailure: true });
    assert.deepEqual(await resources(), before);

    // Any claim that was left would clash with one of these.
    await server.deploy([
      ...panelFlow({ stb: 22, clk: 17, dio: 27 }),
      ...panelFlow({ stb: 25, clk: 23, dio: 24 }, { suffix: "2" }),
    ]);
    for (const id of ["panel", "panel2"]) assert.equal((await shown(id)).health, "ok");
  });
});
