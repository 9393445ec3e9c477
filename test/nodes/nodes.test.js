const assert = require("node:assert/strict");
const { eventually } = require("../support/eventually");
const { flowWith, useFakeTime, useFlows } = require("../support/flow");

describe("nodes", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const lastStatus = (id = "n") => flow.calls(id, "status").at(-1);
  async function outcomeOf(payload) {
    const [out, caught] = [flow.record("out"), flow.record("caught")];
    flow.node("n").receive({ payload, topic: "kept" });
    await eventually(() => assert.equal(out.length + caught.length, 1), 5000);
    return out[0] ?? caught[0].error.message;
  }

  it("display-write shows, passes the message on, and says so in its status", async () => {
    await flow.load(flowWith("display-write", { start: "2", width: "", decimals: "1", zeroPad: false }));
    const { payload, topic } = await outcomeOf(21.456);
    assert.deepEqual([payload, topic], [21.456, "kept"]);
    assert.deepEqual(
      await flow.state("panel").then(({ backend, ram, grids, on, level, violations }) => ({
        backend,
        ram,
        grids,
        on,
        level,
        violations,
      })),
      {
        backend: "emulator",
        ram: [0, 0, 0x5b, 0, 0x86, 0, 0x6d, 0, 0, 0, 0, 0, 0, 0],
        grids: 4,
        on: true,
        level: 3,
        violations: [],
      },
    );
    assert.equal(lastStatus().text, '"21.5" · emulator (no pins set)');
  });

  it("display-write warns once for a repeated fault", async () => {
    await flow.load(flowWith("display-write"));
    for (const payload of [12345, 12345, "☃☃"]) await outcomeOf(payload);
    assert.deepEqual(flow.calls("n", "warn"), [
      "Cannot show 12345 on 4 digits; showing ----",
      'No glyph for "☃"; left blank',
    ]);
  });

  it("display-write sends few statuses in a flood, and the last", async () => {
    await flow.load(flowWith("display-write"));
    for (let value = 1; value <= 100; value++) await outcomeOf(value);
    await time.tick(500);
    assert.ok(flow.calls("n", "status").length < 12);
    assert.match(lastStatus().text, /^"100"/);
  });

  it("brightness answers with the level", async () => {
    await flow.load(flowWith("brightness", { unit: "percent" }, { brightness: "0" }));
    for (const [payload, level] of [
      ["on", 4],
      [100, 8],
      ["toggle", 0],
      [true, 8],
    ]) {
      const { payload: answer, topic } = await outcomeOf(payload);
      assert.deepEqual([answer, topic, (await flow.state("panel")).on], [level, "kept", level > 0]);
    }
    assert.match(lastStatus().text, /^level 8/);
  });

  it("key-read reports events and answers with the keys held", async () => {
    await flow.load(flowWith("key-read", {}, { panel: "demo" }));
    const out = flow.record("out");
    await flow.setKey("panel", "OK", true);
    await time.tick(100);
    const { topic, payload, key, pressed } = out[0];
    assert.deepEqual(
      { topic, payload, key, pressed },
      { topic: "ok", payload: "press", key: { name: "ok", ks: 5, k: 1, heldMs: 0 }, pressed: ["ok"] },
    );
    assert.match(lastStatus().text, /^"ok" press/);
    assert.deepEqual((await outcomeOf("?")).payload, ["ok"]);
  });

  it("raw-command answers with key bytes and words", async () => {
    await flow.load(flowWith("raw-command"));
    await flow.setKey("panel", "KS1-K1", true);
    const { payload, decoded } = await outcomeOf(0x42);
    assert.deepEqual([payload, decoded], [Buffer.from([1, 0, 0, 0, 0]), ["Data setting: read keys; KS1-K1"]]);
  });

  for (const [type, payload, cause] of [
    ["display-write", { txt: 1 }, /"txt"/],
    ["brightness", 9, /0 to 8/],
    ["brightness", "5 V", /0 to 8/],
    ["brightness", "offline", /0 to 8/],
    ["raw-command", "48", /test mode/],
  ]) {
    it(`${type} sends a bad payload to Catch, and changes nothing`, async () => {
      await flow.load(flowWith(type));
      const before = await flow.state("panel");
      assert.match(await outcomeOf(payload), cause);
      assert.deepEqual(await flow.state("panel"), before);
    });
  }

  // prettier-ignore
  for (const [type, settings, device, cause] of [
    ...["display-write", "brightness", "key-read", "raw-command"].map((name) => [name, { device: "gone" }, {}, /config node is missing/]),
    ["display-write", {}, { panel: { digits: [{ a: [1, 11] }] } }, /SEG11/], ["brightness", {}, { stb: "x" }, /stb pin/],
    ["display-write", { start: 9 }, {}, /start is 9/], ["key-read", { keys: ["eject"] }, {}, /"eject"/],
    ["display-write", {}, { stb: 1, clk: 2, dio: 3, gpiochip: "no-such-controller" }, /not found/],
  ]) {
    it(`${type} with ${JSON.stringify({ ...settings, ...device })} is red, and refuses messages by the cause`, async () => {
      await flow.load(flowWith(type, settings, device));
      assert.equal(lastStatus().fill, "red");
      assert.match(await outcomeOf(1), cause);
    });
  }

  it("the device logs a loose wire once, not at each wobble", async () => {
    await flow.load(flowWith("key-read"));
    const { emulator } = flow.node("panel").device;
    const wobble = async () => {
      emulator.readDio = () => 1;
      await time.tick(100);
      delete emulator.readDio;
      await time.tick(100);
    };
    for (let count = 0; count < 5; count++) await wobble();
    assert.equal(flow.calls("panel", "warn").length, 1);
    await time.tick(61_000);
    await wobble();
    assert.equal(flow.calls("panel", "warn").length, 2);
  });

  it("display-write's status has its own content or its last error, and costs other nodes nothing", async () => {
    const others = Array.from({ length: 99 }, (_, index) => ({
      id: `w${index}`,
      type: "led1628-display-write",
      z: "tab",
      device: "panel",
      wires: [],
    }));
    await flow.load([...flowWith("display-write"), ...others]);
    const statusCount = () => flow.node("n").status.callCount;
    const before = statusCount();
    for (let value = 1; value <= 10; value++) {
      await outcomeOf(value);
      await time.tick(600);
    }
    assert.equal(statusCount() - before, 10);
    assert.equal(lastStatus("w7").text, "emulator (no pins set)");
    await outcomeOf({ number: 1, start: 9 });
    assert.match(`${lastStatus().fill} ${lastStatus().text}`, /^red start is 9/);
    await outcomeOf({ text: "Hi", duration: 1000 });
    assert.match(lastStatus().text, /^"Hi"/);
    await time.tick(1100);
    assert.match(lastStatus().text, /^"10"/);
  });

  describe("msg.reset", () => {
    const second = { id: "w", type: "led1628-display-write", z: "tab", device: "panel", wires: [] };
    beforeEach(async () => {
      await flow.load([...flowWith("display-write", { duration: 3_600_000 }, { panel: "demo" }), second]);
      flow.send("w", { number: 12, indicators: { heat: true } });
      flow.send("n", { text: "HELP", indicators: { play: true } });
      await flow.shows("panel", "HELP");
    });

    for (const payload of [undefined, ""]) {
      it(`with the payload ${JSON.stringify(payload)} takes back the node's overlay and icons, and no other's`, async () => {
        const out = flow.record("out");
        flow.send("n", payload, { reset: "" });
        await flow.shows("panel", "__12");
        assert.equal((await flow.state("panel")).ram[8], 0x40);
        await eventually(() => assert.equal(out.at(-1).reset, ""));
      });
    }

    it("shows a payload that comes with it", async () => {
      flow.send("n", { text: "A", width: 1 }, { reset: true });
      await flow.shows("panel", "A_12");
    });

    it("changes nothing with a bad payload, or when it is false", async () => {
      flow.send("n", { txt: 1 }, { reset: true });
      flow.send("n", { text: "A", width: 1 }, { reset: false });
      await flow.shows("panel", "AELP");
    });
  });
});
