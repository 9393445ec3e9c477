const assert = require("node:assert/strict");
const { digitsOf } = require("../support/device");
const { flowWith, useFakeTime, useFlows } = require("../support/flow");
const { bytesOf } = require("../support/segments");

describe("deploys", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const node = (id, type, settings) => ({ id, type, z: "tab", device: "panel", wires: [], ...settings });
  const writerOn = (device, settings) => flowWith("display-write", settings, device);
  const stopFlows = () => flow.helper._redNodes.stopFlows();

  for (const name of [undefined, "renamed"]) {
    it(`leave a scroll, a blink and an overlay running${name ? ", though the device restarts" : ", with no frame sent"}`, async () => {
      const flows = (device) => writerOn({ panel: "demo", refreshMs: 0, ...device });
      await flow.load(flows());
      flow.send("n", { text: "HELLO", width: 3, indicators: { play: "blink" } });
      flow.send("n", { text: "A", start: 4, duration: 1000 });
      await time.tick(300);
      const { device } = flow.node("panel");
      const frames = device.inner.driver.monitor(1, "all").frames.length;
      await flow.deploy(flows({ name }));
      if (!name) assert.equal(flow.node("panel").device.inner.driver.monitor(1, "all").frames.length, frames);
      const look = async (ms) => {
        await time.tick(ms);
        const state = await flow.state("panel");
        return [digitsOf(state), state.ram[8]];
      };
      assert.deepEqual(await look(0), [bytesOf("ELLA"), 8]);
      assert.deepEqual(await look(300), [bytesOf("LLOA"), 0]);
      assert.deepEqual(await look(400), [bytesOf("LO__"), 8]);
    });
  }

  it("draw content again for a changed panel, and drop what no longer fits", async () => {
    await flow.load(writerOn({ panel: "generic-6" }));
    flow.send("n", 21.456);
    await flow.deploy(writerOn({ panel: "generic-4" }));
    await flow.shows("panel", "21.46");
    await flow.deploy(writerOn({ panel: "generic-6" }));
    flow.send("n", 123456);
    await flow.deploy(writerOn({ panel: "generic-4" }));
    await flow.shows("panel", "____");
  });

  it("keep content through a mistake in the device's settings", async () => {
    await flow.load(writerOn({}));
    flow.send("n", 42);
    await flow.deploy(writerOn({ stb: "x" }));
    await flow.deploy(writerOn({}));
    await flow.shows("panel", "__42");
  });

  it("take back what a removed raw-command node did", async () => {
    await flow.load([...writerOn({}), node("raw", "led1628-raw-command")]);
    flow.send("n", 42);
    flow.send("raw", ["C0 77", "8F"]);
    await flow.shows("panel", "A_42");
    await flow.deploy(writerOn({}));
    await flow.shows("panel", "__42");
    assert.equal((await flow.state("panel")).level, 3);
  });

  for (const [onStop, text] of [
    ["blank", "____"],
    ["keep", "__42"],
  ]) {
    it(`are no stop: onStop ${onStop} rules only that`, async () => {
      await flow.load(writerOn({ onStop }));
      flow.send("n", 42);
      await flow.deploy(writerOn({ onStop }));
      await flow.shows("panel", "__42");
      const { emulator } = flow.node("panel").device;
      await stopFlows();
      assert.deepEqual([digitsOf(emulator.state), emulator.state.on], [bytesOf(text), onStop === "keep"]);
    });
  }

  it("let a node with its device in a variable find it again", async () => {
    const flows = (device) => [
      { id: "tab", type: "tab", env: [{ name: "PANEL", type: "str", value: "panel" }] },
      ...(device ? [{ id: "panel", type: "led1628-device", ...device }] : []),
      node("n", "led1628-display-write", { device: "${PANEL}" }),
    ];
    await flow.load(flows());
    const writer = flow.node("n");
    for (const brightness of [2, 3]) {
      await flow.deploy(flows({ brightness }), "nodes");
      flow.send("n", brightness);
      await flow.shows("panel", `___${brightness}`);
    }
    assert.equal(flow.node("n"), writer);
  });

  for (const [fault, device, text] of [
    ["a wrong setting", { stb: "x" }, /stb pin/],
    ["missing hardware", { stb: 1, clk: 2, dio: 3, gpiochip: "no-such-controller" }, /not found/],
  ]) {
    it(`bring ${fault} to a Status node`, async () => {
      await flow.load([{ id: "tab", type: "tab" }]);
      const heard = [];
      const { hooks } = flow.helper._RED;
      hooks.add("onSend.test", (events) => void heard.push(...events.map(({ msg }) => msg.status)));
      await flow.deploy([...writerOn(device), { id: "status", type: "status", z: "tab", wires: [["out"]] }]);
      await time.tick(0);
      hooks.remove("onSend.test");
      assert.deepEqual(
        heard.map(({ fill }) => fill),
        ["red"],
      );
      assert.match(heard[0].text, text);
    });
  }

  it("give each instance of a subflow a card with a name of its own", async () => {
    const instance = (id, name) => ({ id, type: "subflow:room", z: "tab", name, wires: [] });
    await flow.load([
      { id: "tab", type: "tab" },
      { id: "room", type: "subflow", name: "Room", in: [], out: [] },
      { id: "panel", type: "led1628-device", z: "room", name: "Clock", x: undefined, y: undefined },
      ...[instance("a", "Hall"), instance("b", "Loft"), instance("c", "Loft"), instance("d")],
    ]);
    const { devices } = (await flow.helper.request().put("/led1628/watchers/me").send({})).body;
    await flow.helper.request().delete("/led1628/watchers/me");
    assert.deepEqual(
      devices.map(({ name }) => name),
      ["Clock in Hall", "Clock in Loft · b-panel", "Clock in Loft · c-panel", "Clock in d"],
    );
  });
});
