const assert = require("node:assert/strict");
const { node } = require("../support/appliance");
const { flowWith, useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

describe("everyday jobs", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const { press } = playerOf(flow, time);
  const DEMO = { panel: "demo" };
  async function after(ms, text) {
    await time.tick(ms);
    assert.equal(flow.node("panel").device.readout.text, text);
  }

  it("display-write shows the part of the message that `property` names", async () => {
    await flow.load(flowWith("display-write", { property: "payload.room.temp" }));
    const [out, caught] = [flow.record("out"), flow.record("caught")];
    for (const payload of [{ room: { temp: 21 } }, {}]) flow.send("n", payload);
    await after(0, "21");
    assert.deepEqual(
      [out[0].payload, caught[0].error.message],
      [{ room: { temp: 21 } }, "Error: The message has no payload.room.temp"],
    );
  });

  it("display-write warns once of each doubtful kind of payload, naming the setting", async () => {
    await flow.load(flowWith("display-write"));
    for (const payload of [
      "1,000",
      5,
      "2,500 W",
      Buffer.from("21.5"),
      "0,500",
      Buffer.from("7 °C"),
      Buffer.from([1, 2]),
    ])
      flow.send("n", payload);
    await time.tick(0);
    assert.deepEqual(
      flow.calls("n", "warn").map((text) => /set (\w+) to/.exec(text)[1]),
      ["decimalMark", "format"],
    );
  });

  it("display-write sends an unavailable sensor to Catch, and shows dashes", async () => {
    await flow.load(flowWith("display-write", { format: "number" }));
    const caught = flow.record("caught");
    for (const payload of [21.5, "unavailable"]) flow.send("n", payload);
    await after(0, "----");
    assert.match(caught[0].error.message, /"unavailable"/);
  });

  it("staleMs counts from the start, and through deploys", async () => {
    const flows = flowWith("display-write", { staleMs: 1000 });
    await flow.load(flows);
    await after(1000, "----");
    flow.send("n", 21);
    await after(600, "21");
    await flow.deploy(flows);
    await after(380, "21");
    await after(20, "----");
  });

  describe("pages", () => {
    const flows = (device) => [
      ...flowWith("display-write", {}, { ...DEMO, ...device }),
      ...[
        ["a", 1000],
        ["b", 2000],
        ["c", 500],
      ].map(([id, pageMs]) => node(id, "display-write", { pageMs, pageKey: "menu" })),
    ];
    beforeEach(async () => {
      await flow.load(flows());
      for (const id of ["a", "c"]) flow.send(id, id.toUpperCase());
      await after(0, "A");
    });

    it("take turns, each for its own time, and skip those with nothing to show", async () => {
      await after(980, "A");
      await after(20, "C");
      await after(500, "A");
      flow.send("b", 1);
      flow.send("a", "AA");
      await after(980, "AA");
      await after(20, "1");
      flow.send("b", 2);
      await after(1980, "2");
      await after(20, "C");
      flow.send("c", "");
      await after(0, "AA");
      flow.send("a", undefined, { reset: true });
      await after(5000, "2");
    });

    it("step once for a key that all of them name", async () => {
      flow.send("b", 1);
      for (const text of ["1", "C", "A"]) {
        await press("panel", "menu");
        await after(0, text);
      }
    });

    it("run on beneath an overlay, and through a restart of the device", async () => {
      flow.send("n", { text: "Hi", duration: 1200 });
      await after(1100, "Hi");
      await flow.deploy(flows({ name: "renamed" }));
      await after(100, "C");
      await after(300, "A");
    });

    it("give way to a plain write until the next turn", async () => {
      flow.send("n", "Hi");
      await after(980, "Hi");
      await after(20, "C");
      for (const id of ["a", "c"]) flow.send(id, "");
      await after(2000, "Hi");
    });
  });

  describe("adjust", () => {
    const SETTINGS = { min: 0, max: 0.5, step: 0.1, initial: 0.1, unit: "A" };
    const flows = (settings) => flowWith("adjust", { ...SETTINGS, ...settings }, DEMO);
    const payloadsOf = (messages) => messages.map(({ payload }) => payload);

    it("steps and repeats with no float dust, and is silent at a limit", async () => {
      await flow.load(flows());
      const out = flow.record("out");
      await press("panel", "up", 2000);
      await after(0, "0.5A");
      await press("panel", "down");
      assert.deepEqual(payloadsOf(out), [0.2, 0.3, 0.4, 0.5, 0.4]);
      await after(2000, "");
    });

    it("takes a number silently, converts its prefix, and refuses what is no number of its unit", async () => {
      await flow.load(flows());
      const [out, caught] = [flow.record("out"), flow.record("caught")];
      for (const payload of ["250 mA", "unavailable", "0.4 V", [0.4]]) flow.send("n", payload);
      await after(0, "");
      assert.match(flow.calls("n", "status").at(-1).text, /^Send payload\[0\] alone/);
      await press("panel", "down");
      assert.deepEqual([payloadsOf(out), caught.length], [[0.2], 3]);
      flow.send("n", 0);
      await after(0, "0.0A");
    });

    it("warns once that a comma may have marked thousands", async () => {
      await flow.load(flows({ max: 3000, unit: "W" }));
      for (const payload of ["1,5 W", "1500 W", "1,500.0 W"]) flow.send("n", payload);
      await after(0, "");
      assert.deepEqual(flow.calls("n", "warn"), []);
      for (const payload of ["1,500 W", "2,000"]) flow.send("n", payload);
      await after(0, "");
      assert.deepEqual(flow.calls("n", "warn"), [
        '"1,500 W" is read as 1.5. If its comma marks thousands, send the number without it',
      ]);
    });

    it("sends the value when it had to clamp it, at its input or at a deploy", async () => {
      await flow.load(flows());
      const out = flow.record("out");
      for (const payload of [-1, 9, 0.5]) flow.send("n", payload);
      await after(0, "");
      assert.deepEqual(payloadsOf(out), [0, 0.5]);
      const shown = [...flows({ max: 0.3, wires: [["w"]] }), node("w", "display-write")];
      await flow.deploy(shown);
      await after(0, "0.3");
      flow.send("w", "");
      await flow.deploy(shown);
      await after(0, "");
    });

    it("stays on its steps when a limit lies between two", async () => {
      await flow.load(flows({ min: -1, max: 10, step: 4, initial: 8 }));
      const out = flow.record("out");
      for (const key of ["up", "down", "down", "down", "down", "up"]) await press("panel", key);
      assert.deepEqual(payloadsOf(out), [10, 8, 4, 0, -1, 0]);
      assert.equal(out[0].key.name, "up");
    });

    it("tells the same key of two joined modules apart", async () => {
      await flow.load(
        flowWith("adjust", { up: "2:KS1-K1", down: "KS1-K1", initial: 5 }, { ...DEMO, modules: 2 }),
      );
      const out = flow.record("out");
      const [first, second] = flow.node("panel").device.emulators;
      await time.tick(100);
      for (const emulator of [second, second, first]) {
        for (const down of [true, false]) {
          emulator.setKey(1, 1, down);
          await time.tick(100);
        }
      }
      assert.deepEqual(payloadsOf(out), [6, 7, 6]);
    });

    it("shows its step's decimals before its unit", async () => {
      await flow.load(flows({ min: -30, max: 30, step: 0.5, initial: -18, unit: "°C" }));
      for (const text of ["-18.5", "-19.0"]) {
        await press("panel", "down");
        await after(0, text);
      }
      flow.send("n", 21.5);
      await after(0, "21.5°");
    });

    it("keeps its value through deploys, until `initial` changes", async () => {
      await flow.load(flows());
      await press("panel", "up");
      for (const [settings, expected] of [
        [{}, 0.3],
        [{ max: 9 }, 0.4],
        [{ max: 9, initial: 5 }, 5.1],
      ]) {
        await flow.deploy(flows(settings));
        const out = flow.record("out");
        await press("panel", "up");
        assert.equal(payloadsOf(out).at(-1), expected);
      }
    });

    for (const [settings, cause] of [
      [{ step: 0 }, /step must be/],
      [{ max: -1 }, /max must be/],
      [{ up: "down" }, /both the key/],
      [{ up: "eject" }, /A key must be/],
    ]) {
      it(`is red with ${JSON.stringify(settings)}`, async () => {
        await flow.load(flows(settings));
        assert.match(flow.calls("n", "status").at(-1).text, cause);
      });
    }
  });

  for (const events of [undefined, ["click"], ["press", "click", "release"]]) {
    it(`key-read with the events ${events ?? "of its default"} steps brightness once a press`, async () => {
      await flow.load([
        ...flowWith("brightness", {}, DEMO),
        node("keys", "key-read", { events, wires: [["n"]] }),
      ]);
      const [out, caught] = [flow.record("out"), flow.record("caught")];
      for (const key of ["up", "ok", "up", "down"]) await press("panel", key);
      assert.deepEqual([out.map(({ payload }) => payload), caught], [[5, 6, 5], []]);
    });
  }
});
