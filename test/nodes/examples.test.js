const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { PRESETS } = require("../../src");
const { offline, storiesOf } = require("../support/example-stories");
const { useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

const FOLDER = path.join(__dirname, "..", "..", "examples");
const example = (name) => JSON.parse(fs.readFileSync(path.join(FOLDER, `${name}.json`), "utf8"));
const NAMES = fs.readdirSync(FOLDER).map((file) => path.parse(file).name);
const PANEL = "led1628-example-panel";

describe("examples", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const { start, press, marksOf } = playerOf(flow, time);

  it("each have a comment, no function node and no pins", () => {
    for (const file of fs.readdirSync(FOLDER)) {
      const nodes = example(path.parse(file).name);
      const types = nodes.map(({ type }) => type);
      assert.ok(types.includes("comment") && !types.includes("function"), file);
      assert.deepEqual(
        nodes.filter(({ stb, clk, dio }) => stb || clk || dio),
        [],
      );
    }
  });

  it("all have the one device, and no JSONata", () => {
    const devices = NAMES.flatMap((name) => example(name).filter(({ type }) => type === "led1628-device"));
    assert.deepEqual(
      [devices.length, new Set(devices.map((device) => JSON.stringify(device))).size],
      [NAMES.length, 1],
    );
    assert.deepEqual(
      NAMES.filter((name) => JSON.stringify(example(name)).includes("jsonata")),
      [],
    );
  });

  it("use every node between them", () => {
    const used = NAMES.flatMap((name) => example(name).map(({ type }) => type));
    assert.deepEqual(
      Object.keys(require("../../package.json")["node-red"].nodes).filter((type) => !used.includes(type)),
      [],
    );
  });

  it("need few nodes for the appliance's jobs, and no ticker", () => {
    const typesOf = (name) => example(name).flatMap(({ z, type }) => (z && type !== "comment" ? type : []));
    const types = ["clock", "sensors", "kitchen-timer"].map(typesOf);
    assert.deepEqual(
      [types.map(({ length }) => length), types.flat().includes("inject")],
      [[2, 5, 3], false],
    );
  });

  for (const name of NAMES) {
    it(`${name} deploys on every preset with no error, or with one status that says what to pick`, async () => {
      for (const { id, chip } of PRESETS) {
        const changes = { "led1628-device": { panel: id, chip }, "mqtt-broker": { autoConnect: false } };
        const nodes = example(name).map((node) => ({ ...node, ...changes[node.type] }));
        await start(nodes);
        const ours = nodes.filter(({ device }) => device);
        const red = ours
          .map((node) => flow.calls(node.id, "status").at(-1))
          .filter(({ fill }) => fill === "red");
        assert.ok(red.length <= (id === "demo" ? 0 : 1), `${id}: ${JSON.stringify(red)}`);
        for (const { text } of red) assert.match(text, /^Pick (a key|an icon).* "(up|wifi)"/, id);
        if (!["home-assistant", "kitchen-timer"].includes(name))
          assert.notEqual(flow.node(PANEL).device.readout.text, "", id);
        await flow.helper.unload();
      }
    });
  }

  for (const [name, story] of Object.entries(storiesOf(flow, time)["0.3.0"])) {
    it(name, async () => {
      await start(offline(example(name)));
      await story();
    });
  }

  it("the demo", async () => {
    await start(require("../../scripts/demo/flows.json"));
    await press("demo-panel", "menu");
    await time.tick(1000);
    await flow.shows("demo-panel", "21.5°");
    await press("demo-panel", "down");
    await flow.shows("demo-panel", "19.5°");
    assert.equal(await marksOf("demo-panel"), 0x80);
  });
});
