const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");

describe("brightness behind a key-read node", () => {
  const rig = useAppliance();
  const { flow } = rig;
  const load = (settings, device, others = []) =>
    flow.load([
      { id: "tab", type: "tab" },
      { id: "panel", type: "led1628-device", panel: "demo", brightness: 4, ...device },
      node("keys", "key-read", { wires: [["dim"]] }),
      node("dim", "brightness", settings),
      ...others,
    ]);
  const errors = () => flow.calls("dim", "error").map(String);
  async function levelsAfter(...keys) {
    const levels = [];
    await rig.tick(100);
    for (const key of keys) {
      await rig.press(key);
      levels.push(rig.device.brightness.level);
    }
    return levels;
  }

  it("steps with the keys that it names, by name or by place, and with no others", async () => {
    await load({ up: "OK", down: "KS1-K1" });
    assert.deepEqual(await levelsAfter("ok", "ok", "up", "down", "power"), [5, 6, 6, 6, 5]);
    assert.deepEqual(errors(), []);
  });

  it("says so when the panel has neither key, but not before a key message comes", async () => {
    await load({}, { panel: "generic-4" });
    await rig.tick(100);
    assert.deepEqual(errors(), []);
    assert.deepEqual(await levelsAfter("KS1-K1"), [4]);
    assert.match(errors()[0], /the panel has neither "up" nor "down"/);
    assert.match(rig.status("dim"), /^Pick this node's up and down keys/);
  });

  it("is content with one of the two", async () => {
    await load({ down: "gone" });
    assert.deepEqual(await levelsAfter("ok", "up"), [4, 5]);
    assert.deepEqual(errors(), []);
  });

  it("takes another panel's up key", async () => {
    await load({}, { panel: "generic-4" });
    flow.send("dim", "click", { key: { name: "up" } });
    await rig.tick();
    assert.deepEqual([rig.device.brightness.level, errors()], [5, []]);
  });

  for (const [title, step, level] of [
    ["a key", () => rig.press("up"), 5],
    ["a message", () => flow.send("dim", "down"), 3],
  ]) {
    it(`steps from the level that a woken panel shows, by ${title}`, async () => {
      await load({}, { wakeMs: 5000 });
      flow.send("dim", "off");
      await levelsAfter("ok");
      await step();
      await rig.tick(6000);
      assert.equal(rig.device.brightness.level, level);
    });
  }
});
