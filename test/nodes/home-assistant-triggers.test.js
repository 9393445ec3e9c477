// A key never runs another key's automation. The built nodes run on fake time, and the test plays mqtt in and out.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { mock } = require("node:test");
const fc = require("fast-check");
const { scratchFolder } = require("../../scripts/node-red");
const { node, useAppliance } = require("../support/appliance");
const { modelHomeAssistant } = require("../support/home-assistant-model");
const { mockInstantDisk } = require("../support/instant-disk");

const CONFIG = "homeassistant/device/hall/config";
const STATUS = "homeassistant/status";
/** Longer than all steps of an announcement. */
const SETTLE_MS = 5000;

describe("Home Assistant's triggers", function () {
  this.timeout(60_000);
  const rig = useAppliance();
  const { flow } = rig;
  let userDir, model, retained;

  function publish({ topic, payload, retain }) {
    if (retain) retained.set(topic, payload);
    model.hear(topic, payload);
  }
  function flowOf(device) {
    const bridge = node("n", "home-assistant", { panelId: "hall", pages: "Out, In", wires: [["out"]] });
    const panel = { id: "panel", type: "led1628-device", refreshMs: 0, pollMs: 20, ...device };
    return [{ id: "tab", type: "tab" }, panel, bridge, { id: "out", type: "helper", z: "tab" }];
  }
  /** The keys stand on KS1, KS2 and so on. A blank leaves its place free. */
  const withKeys = (names, more) => ({
    panel: {
      digits: [{ a: [1, 1] }],
      keys: Object.fromEntries(names.flatMap((name, index) => (name ? [[name, [index + 1, 1]]] : []))),
    },
    ...more,
  });
  async function wait(ms) {
    for (let left = ms; left > 0; left -= 1000) await rig.tick(1000);
  }
  async function connect(waitMs) {
    flow.node("out").on("input", publish);
    if (retained.has(CONFIG)) flow.send("n", retained.get(CONFIG), { topic: CONFIG, retain: true });
    await wait(waitMs);
  }
  async function start(device) {
    await flow.load(flowOf(device));
    await connect(SETTLE_MS);
  }
  async function deploy(device, waitMs = SETTLE_MS) {
    await flow.deploy(flowOf(device));
    await connect(waitMs);
  }
  const stateFile = () => path.join(userDir, "led1628-state.json");
  /** Ends Node-RED. The state file must then have what was last announced. */
  async function stop({ remember }) {
    await flow.helper.unload();
    await rig.tick();
    if (!remember) return;
    const announced = Object.entries(JSON.parse(retained.get(CONFIG)).components).flatMap(
      ([id, { name, subtype, led1628_position = id }]) =>
        subtype ? [] : `${id} ${name} ${led1628_position}`,
    );
    const { entities, removed } = JSON.parse(fs.readFileSync(stateFile(), "utf8")).flows["flows.json"].n;
    const stored = [...entities, ...removed].map(
      ({ id, name, position = id }) => `${id} ${name} ${position}`,
    );
    assert.deepEqual(stored.sort(), announced.sort());
  }
  async function restartHomeAssistant() {
    model.stop();
    flow.send("n", "offline", { topic: STATUS });
    model.start(retained);
    flow.send("n", "online", { topic: STATUS });
    await wait(SETTLE_MS);
  }
  const automate = (...names) => names.forEach((name) => model.automate(CONFIG, `${name} press`));
  async function runBy(key) {
    await rig.press(key);
    await rig.tick(400);
    return model.ran.splice(0);
  }
  async function eachRunsItsOwn(...names) {
    for (const name of names) assert.deepEqual(await runBy(name), [`${name} press`]);
  }
  const idsOfKeys = () =>
    Object.fromEntries(
      [...model.entities.values()].flatMap(({ platform, name, id }) =>
        platform === "event" ? [[name, id]] : [],
      ),
    );
  function reset() {
    [model, retained] = [modelHomeAssistant(), new Map()];
    userDir = scratchFolder();
    flow.helper.settings({ userDir });
  }
  beforeEach(() => {
    mockInstantDisk();
    reset();
  });
  afterEach(() => {
    mock.restoreAll();
    flow.helper.settings({});
  });

  it("give a key that takes a removed one's place its own automation", async () => {
    await start(withKeys(["ok", "menu"]));
    automate("menu");
    await deploy(withKeys(["ok"]));
    await deploy(withKeys(["ok", "eject"]));
    automate("eject");
    await eachRunsItsOwn("eject");
  });

  it("fire for a key that is renamed to an earlier name", async () => {
    await start(withKeys(["ok", "menu"]));
    automate("ok", "menu");
    await deploy(withKeys(["ok"]));
    await deploy(withKeys(["menu"]));
    await eachRunsItsOwn("menu");
  });

  it("tell apart names that differ only in case or signs", async () => {
    const names = ["vol+", "vol-", "vol_2b_", "音量", "静音", "a b", "a_b"];
    await start(withKeys(["OK", ...names]));
    automate("OK", "ok", ...names);
    await deploy(withKeys(["ok", ...names]));
    await eachRunsItsOwn("ok", ...names);
    for (const id of Object.keys(JSON.parse(retained.get(CONFIG)).components))
      assert.match(id, /^[a-z\d_]+$/);
  });

  it("stay silent for a renamed key until Home Assistant has been told", async () => {
    await start(withKeys(["menu"]));
    automate("menu", "eject");
    await flow.deploy(flowOf(withKeys(["eject"])));
    await rig.tick();
    const sent = flow.record("out");
    await rig.press("eject");
    assert.deepEqual(
      sent.filter(({ topic }) => topic.endsWith("/gesture")),
      [],
    );
  });

  for (const [remember, ids] of [
    [false, { down: "key_ks1_k1", up: "key_ks2_k1" }],
    [true, { up: "key_ks1_k1", down: "key_ks2_k1" }],
  ]) {
    it(`follow swapped keys when the retained payload is lost, with remember ${remember}`, async () => {
      await start(withKeys(["up", "down"], { remember }));
      automate("up", "down");
      await deploy(withKeys(["down", "up"], { remember }));
      await stop({ remember });
      retained.clear();
      await start(withKeys(["down", "up"], { remember }));
      await eachRunsItsOwn("up", "down");
      assert.deepEqual(idsOfKeys(), ids);
    });
  }

  it("remove what the state file alone knows of", async () => {
    await start(withKeys(["ok", "menu", "power"], { remember: true }));
    automate("menu", "eject");
    await stop({ remember: true });
    retained.clear();
    await start(withKeys(["ok", "eject"], { remember: true }));
    await eachRunsItsOwn("eject");
    assert.deepEqual(idsOfKeys(), { ok: "key_ks1_k1", eject: "key_ks2_k1" });
  });

  it("pass over a record that is malformed, or another panel's", async () => {
    const up = { id: "key_ks9_k1", platform: "event", name: "up", position: "key_ks1_k1" };
    for (const entry of [
      7,
      { topic: CONFIG, entities: "up", removed: [null, { id: "a/#", platform: "text" }] },
      { topic: CONFIG, entities: [{ ...up, name: 1 }, { ...up, id: "+" }, []] },
      { topic: "homeassistant/device/loft/config", entities: [up] },
    ]) {
      reset();
      fs.writeFileSync(stateFile(), JSON.stringify({ version: 1, nodes: { n: entry } }));
      await start(withKeys(["up"], { remember: true }));
      assert.deepEqual(idsOfKeys(), { up: "key_ks1_k1" });
      assert.doesNotMatch([...retained.keys()].join(), /[#+]|ks9/);
      await stop({ remember: true });
    }
  });

  for (const release of ["0.2.0", "0.3.0"]) {
    const { device, config } = require(`../released/${release}/discovery.json`).panels.demo;
    for (const when of ["running", "down", "running, and the retained payload is lost"]) {
      it(`take over from ${release}, with their automations, while Home Assistant is ${when}`, async () => {
        const keys = ["power", "menu", "down", "up", "ok"];
        publish({ topic: CONFIG, payload: JSON.stringify(config), retain: !when.endsWith("lost") });
        const entityIds = () => [...model.entities].map(([id, { entityId }]) => `${id} ${entityId}`);
        const before = entityIds();
        automate(...keys);
        if (when === "down") model.stop();
        await start(device);
        if (when === "down") await restartHomeAssistant();
        await eachRunsItsOwn(...keys);
        assert.deepEqual(entityIds().slice(0, before.length), before);
        assert.deepEqual(
          model.triggers().filter(({ id }) => id in config.components),
          [],
        );
        await restartHomeAssistant();
        await eachRunsItsOwn(...keys);
      });
    }
  }

  it("follow their keys through any deploys, restarts and losses", async () => {
    const NAMES = ["a", "b", "c", "d"];
    const step = fc.record({
      keys: fc.shuffledSubarray([...NAMES, "", ""], { minLength: 3, maxLength: 3 }),
      how: fc.constantFrom("deploy", "deploy", "hasty deploys", "restart", "loss", "Home Assistant down"),
    });
    for (const steps of fc.sample(fc.array(step, { minLength: 8, maxLength: 8 }), { seed: 28, numRuns: 8 })) {
      reset();
      automate(...NAMES);
      await start(withKeys(NAMES, { remember: true }));
      for (const { keys, how } of steps) {
        const device = withKeys(keys, { remember: true });
        if (how === "Home Assistant down") {
          model.stop();
          flow.send("n", "offline", { topic: STATUS });
        }
        if (how === "hasty deploys") await deploy(withKeys(keys.toReversed(), { remember: true }), 1000);
        if (how === "restart" || how === "loss") {
          await stop({ remember: true });
          if (how === "loss") retained.clear();
          await start(device);
        } else {
          await deploy(device);
        }
        if (how === "Home Assistant down") await restartHomeAssistant();
        await eachRunsItsOwn(...keys.filter(Boolean));
      }
      await stop({ remember: true });
    }
  });
});
