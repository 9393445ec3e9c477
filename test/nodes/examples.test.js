const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { PRESETS } = require("../../src");
const { offline, storiesOf } = require("../support/example-stories");
const { useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

const ROOT = path.join(__dirname, "..", "..");
const FOLDER = path.join(ROOT, "examples");
const example = (name) => JSON.parse(fs.readFileSync(path.join(FOLDER, `${name}.json`), "utf8"));
const NAMES = fs.readdirSync(FOLDER).map((file) => path.parse(file).name);
const PANEL = "led1628-example-panel";

describe("examples", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const { start, press, click, marksOf } = playerOf(flow, time);

  it("each explain themselves, and have no function node and no pins", () => {
    for (const file of fs.readdirSync(FOLDER)) {
      const nodes = example(path.parse(file).name);
      const types = nodes.map(({ type }) => type);
      assert.ok(nodes.some(({ info }) => info) && !types.includes("function"), file);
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

  it("are at most 12, and the docs name no other", () => {
    assert.ok(NAMES.length <= 12, NAMES.join());
    const pages = [
      "README.md",
      "README.zh-CN.md",
      ...fs
        .readdirSync(path.join(ROOT, "docs"))
        .flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : [])),
    ];
    const text = pages.map((page) => fs.readFileSync(path.join(ROOT, page), "utf8")).join("\n");
    const naming = /(?:[Ee]xample \*\*|@led1628\/node-red(?:, | → |\*\* and \*\*))([a-z-]+)\*\*/g;
    const named = [...text.matchAll(naming)].map(([, name]) => name);
    assert.ok(named.includes("sensors"));
    assert.deepEqual(
      named.filter((name) => !NAMES.includes(name)),
      [],
    );
  });

  for (const [name, most] of Object.entries({
    "alarm-clock": 6,
    alert: 4,
    motion: 3,
    sensors: 6,
    "kitchen-timer": 4,
  })) {
    it(`${name} has at most ${most} nodes, comments included, and no ticker`, () => {
      const types = example(name).flatMap(({ z, type }) => (z ? type : []));
      assert.ok(types.length <= most && !types.includes("inject"), types.join());
    });
  }

  for (const name of NAMES) {
    it(`${name} deploys on every preset with no error, or with statuses that say what to pick`, async () => {
      for (const { id, chip } of PRESETS) {
        const changes = { "led1628-device": { panel: id, chip }, "mqtt-broker": { autoConnect: false } };
        const nodes = example(name).map((node) => ({ ...node, ...changes[node.type] }));
        await start(nodes);
        const ours = nodes.filter(({ device }) => device);
        const red = ours
          .map((node) => flow.calls(node.id, "status").at(-1))
          .filter(({ fill }) => fill === "red");
        if (id === "demo") assert.deepEqual(red, []);
        for (const { text } of red) assert.match(text, /^Pick (a key|an icon).* "\w+"/, id);
        if (
          !["home-assistant", "kitchen-timer", "alert", "thermostat", "remote-panel", "player"].includes(name)
        )
          assert.notEqual(flow.node(PANEL).device.readout.text, "", id);
        await flow.helper.unload();
      }
    });
  }

  const stories = storiesOf(flow, time)["0.3.0"];
  for (const name of ["first-steps", "raw-commands", "sensors", "kitchen-timer"]) {
    it(name, async () => {
      await start(offline(example(name)));
      await stories[name]();
    });
  }

  it("first-steps switches an icon, and reports the panel's state", async () => {
    await start(example("first-steps"));
    assert.equal(await marksOf(PANEL), 0x80);
    const states = flow.record("steps-state-log");
    click("steps-off");
    await time.tick(200);
    const { text, health, indicators } = states.at(-1).payload;
    assert.deepEqual([text, health, indicators.wifi], ["HELO", "ok", false]);
  });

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
