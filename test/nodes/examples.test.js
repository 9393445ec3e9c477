const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { PRESETS } = require("../../dist/src");
const { useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

const FOLDER = path.join(__dirname, "..", "..", "examples");
const example = (name) => JSON.parse(fs.readFileSync(path.join(FOLDER, `${name}.json`), "utf8"));
const NAMES = fs.readdirSync(FOLDER).map((file) => path.parse(file).name);
const PANEL = "led1628-example-panel";

describe("examples", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const { start, press, click, marksOf } = playerOf(flow, time);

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

  // That one shows nothing until Home Assistant does, and has a test with a broker.
  for (const name of NAMES.filter((other) => other !== "home-assistant")) {
    it(`${name} shows its digits on every preset, and names the keys and icons that it wants`, async () => {
      const nodes = example(name);
      const wanted = nodes.flatMap(({ keys = [], up, down, pageKey, indicator = "" }) => [
        ...keys,
        up,
        down,
        pageKey,
        ...indicator.split(","),
      ]);
      const { info } = nodes.find(({ type }) => type === "comment");
      assert.deepEqual(
        wanted.filter((word) => word && !info.includes(`**${word}**`)),
        [],
      );
      for (const { id, chip } of PRESETS) {
        await start(nodes.map((node) => (node.id === PANEL ? { ...node, panel: id, chip } : node)));
        assert.match(flow.node(PANEL).device.readout.text, /[\dA-Z]/, id);
        await flow.helper.unload();
      }
    });
  }

  it("first-steps", async () => {
    await start(example("first-steps"));
    click("steps-number");
    await press(PANEL, "up");
    await flow.shows(PANEL, "uP__");
    await time.tick(1000);
    await flow.shows(PANEL, "21.46");
    assert.equal((await flow.state(PANEL)).level, 4);
  });

  it("readings", async () => {
    await start(example("readings"));
    await flow.shows(PANEL, "21.5°");
    click("readings-cold");
    await flow.shows(PANEL, "-13°");
    click("readings-dead");
    await flow.shows(PANEL, "----");
  });

  it("icons", async () => {
    await start(example("icons"));
    click("icons-low");
    await time.tick(0);
    assert.equal(await marksOf(PANEL), 0x88);
  });

  it("pages", async () => {
    await start(example("pages"));
    await press(PANEL, "menu");
    await flow.shows(PANEL, "21.5°");
  });

  it("thermostat", async () => {
    await start(example("thermostat"));
    await flow.shows(PANEL, "20.4°");
    assert.equal(await marksOf(PANEL), 0);
    await press(PANEL, "up", 780);
    await flow.shows(PANEL, "21.0°");
    await time.tick(2000);
    await flow.shows(PANEL, "20.4°");
    assert.equal(await marksOf(PANEL), 0x40);
  });

  it("kitchen-timer", async () => {
    await start(example("kitchen-timer"));
    await flow.shows(PANEL, "0000");
    for (const key of ["up", "up", "down"]) await press(PANEL, key);
    await time.tick(15_000);
    await flow.shows(PANEL, "0045");
    await time.tick(46_000);
    assert.equal(flow.node(PANEL).device.readout.text, "End");
    await press(PANEL, "power");
    await flow.shows(PANEL, "0000");
  });

  it("raw-commands", async () => {
    await start(example("raw-commands"));
    click("raw-fixed");
    await flow.shows(PANEL, "A8.8.F");
    assert.deepEqual((await flow.state(PANEL)).violations, []);
  });

  it("the demo", async () => {
    await start(require("../../scripts/demo/flows.json"));
    await press("demo-panel", "menu");
    await flow.shows("demo-panel", "21.5°");
    await press("demo-panel", "down");
    await flow.shows("demo-panel", "19.5°");
    assert.equal(await marksOf("demo-panel"), 0x80);
  });
});
