const assert = require("node:assert/strict");
const { flowWith, useFakeTime, useFlows } = require("../support/flow");

describe("panel-state", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const node = (id, type) => ({ id, type: `led1628-${type}`, z: "tab", device: "panel", wires: [] });
  let states;
  async function start(device) {
    const others = [node("write", "display-write"), node("dim", "brightness"), node("raw", "raw-command")];
    await flow.load([...flowWith("panel-state", {}, { panel: "demo", ...device }), ...others]);
    const messages = flow.record("out");
    states = () => messages.map(({ payload }) => payload);
    await time.tick(0);
  }
  async function after(id, payload) {
    flow.send(id, payload);
    await time.tick(120);
    return states().at(-1);
  }

  it("sends once at start, and answers a message", async () => {
    await start();
    await time.tick(3000);
    const state = {
      health: "ok",
      detail: "",
      backend: "emulator",
      text: "",
      brightness: 4,
      indicators: { power: false, play: false, pause: false, alarm: false, heat: false, wifi: false },
      keys: ["power", "menu", "down", "up", "ok"],
      pressed: [],
    };
    assert.deepEqual(states(), [state]);
    await after("n", "?");
    assert.deepEqual(states(), [state, state]);
  });

  it("says what the display reads as", async () => {
    await start();
    // prettier-ignore
    for (const [payload, text] of [
      [21.456, "21.46"], [12345, "----"], ["12:34", "12:34"], [{ text: "HELLO", overflow: "clip" }, "HELL"], ["A☃b", "A b"],
      [[0x06, 0xdb, 0x49], "12.?"], [1234, "1234"], [{ text: "A", start: 3 }, "12A"], [{ text: "", start: 2, width: 1 }, "1 A"],
    ]) assert.equal((await after("write", payload)).text, text);
    const { text, indicators } = await after("raw", ["C0 07", "C8 08"]);
    assert.deepEqual([text, indicators.play], ["7 A", true]);
    assert.equal((await after("raw", "80")).brightness, 0);
  });

  it("takes no step of a scroll or blink for a change, but the end of an overlay", async () => {
    await start();
    await after("write", { text: "HELLO", blink: true, indicators: { play: "blink" } });
    await after("write", { text: "Hi", duration: 2000 });
    await time.tick(5000);
    assert.deepEqual(
      states()
        .slice(1)
        .map(({ text, indicators }) => `${text} ${indicators.play}`),
      ["HELLO blink", "Hi blink", "HELLO blink"],
    );
  });

  it("merges a flood", async () => {
    await start();
    for (let value = 1; value <= 200; value++) {
      flow.send("write", value);
      await time.tick(5);
    }
    await time.tick(100);
    assert.ok(states().length <= 12, `${states().length} messages`);
    assert.equal(states().at(-1).text, "200");
  });

  it("follows keys, also one that was down at the deploy", async () => {
    await start();
    await flow.setKey("panel", "ok", true);
    await flow.deploy(flowWith("panel-state", {}, { panel: "demo" }));
    const messages = flow.record("out");
    await time.tick(200);
    await flow.setKey("panel", "ok", false);
    await time.tick(200);
    assert.deepEqual(
      messages.map(({ payload }) => payload.pressed),
      [["ok"], []],
    );
  });

  it("reports a device with a wrong setting as a fault", async () => {
    await start({ stb: "x" });
    assert.deepEqual(
      states().map(({ health }) => health),
      ["fault"],
    );
    assert.match(states()[0].detail, /stb pin must be/);
  });
});
