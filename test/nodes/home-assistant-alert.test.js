const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { modelHomeAssistant } = require("../support/home-assistant-model");

describe("Home Assistant's Alert", () => {
  const rig = useAppliance();
  const { flow, after, press } = rig;
  const CONFIG = "homeassistant/device/hall/config";
  let model, sent;
  const flowOf = (device) => [
    { id: "tab", type: "tab" },
    { id: "panel", type: "led1628-device", panel: "demo", ...device },
    node("n", "home-assistant", { panelId: "hall", pages: "alert", wires: [["out"]] }),
    { id: "out", type: "helper", z: "tab" },
  ];
  async function connect() {
    flow.node("out").on("input", ({ topic, payload }) => {
      sent.push(topic);
      model.hear(topic, payload);
    });
    await rig.tick();
    await rig.tick(2000);
  }
  async function start(device) {
    [model, sent] = [modelHomeAssistant(), []];
    for (const name of ["Alert dismissed", "ok press", "ok click", "ok long", "ok repeat"])
      model.automate(CONFIG, name);
    await flow.load(flowOf(device));
    await connect();
  }
  const entity = (name) => [...model.entities.values()].find((one) => one.name === name);
  const command = (name, payload) => flow.send("n", payload, { topic: entity(name).command_topic });
  async function runBy(key, holdMs) {
    await press(key, holdMs);
    await rig.tick(500);
    return model.ran.splice(0);
  }
  const keyMessages = () => sent.filter((topic) => topic.includes("/key_"));

  it("holds over all else until a key, which fires its trigger and none of the key's", async () => {
    await start();
    assert.equal(entity("Alert").platform, "notify");
    command("Alert", "door");
    command("Display", "21");
    command("Message", "Hi");
    await after(60_000, "door");
    assert.deepEqual(await runBy("ok", 2000), ["Alert dismissed"]);
    assert.deepEqual(keyMessages(), []);
    await after(0, "21");
    assert.deepEqual(await runBy("ok"), ["ok press", "ok click"]);
  });

  it("ends on an empty message, with no trigger, and leaves all else standing", async () => {
    await start();
    command("heat", "ON");
    for (const empty of ["", " "]) {
      command("alert", "1234");
      command("Alert", "door");
      await after(100, "door");
      command("Alert", empty);
      await after(100, "1234");
    }
    assert.deepEqual([model.ran, rig.device.readout.indicators.heat], [[], true]);
  });

  it("is replaced by the next, outlives deploys, and goes with its node", async () => {
    await start();
    command("Alert", "door");
    command("Alert", "FirE");
    for (const device of [{}, { flip: true }]) {
      await flow.deploy(flowOf(device));
      await connect();
      await after(0, "FirE");
    }
    assert.deepEqual(await runBy("up"), ["Alert dismissed"]);
    await after(0, "");
    command("Alert", "door");
    await after(0, "door");
    await flow.deploy(flowOf().filter(({ id }) => id !== "n"));
    await after(0, "");
  });

  it("is like a dark panel, whose waking press Home Assistant does not hear either", async () => {
    await start({ wakeMs: 10_000 });
    command("Brightness", "OFF");
    await rig.tick(200);
    assert.deepEqual([await runBy("ok", 2000), keyMessages()], [[], []]);
    assert.deepEqual(await runBy("ok"), ["ok press", "ok click"]);
  });

  it("lights a dark panel while it holds, with wakeMs", async () => {
    await start({ wakeMs: 100 });
    command("Brightness", "OFF");
    command("Alert", "door");
    await rig.tick(100);
    assert.equal(rig.device.state.on, true);
    assert.deepEqual([await runBy("ok"), rig.device.state.on], [["Alert dismissed"], false]);
  });

  it("has no trigger on a panel with no keys", async () => {
    await start({ panel: "generic-4" });
    assert.deepEqual([entity("Alert").platform, model.triggers()], ["notify", []]);
  });
});
