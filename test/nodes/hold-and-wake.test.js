const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

const ALL_EVENTS = ["press", "release", "click", "double", "long", "repeat"];

describe("a key goes to one place", () => {
  const rig = useAppliance();
  const { flow, after, press } = rig;
  const flows = (settings, device, ...others) => [
    ...flowWith(
      "display-write",
      { hold: true, ...settings },
      { panel: "demo", timeZone: "UTC", refreshMs: 0, ...device },
    ),
    node("plain", "display-write"),
    node("dim", "brightness"),
    node("keys", "key-read", { events: ALL_EVENTS, wires: [["heard"]] }),
    { id: "heard", type: "helper", z: "tab" },
    ...others,
  ];
  let out, heard;
  function listen() {
    out = flow.record("out");
    heard = flow.record("heard");
  }
  async function load(...args) {
    await flow.load(flows(...args));
    listen();
    flow.send("plain", 12);
  }
  const presses = () => heard.filter(({ payload }) => payload === "press").map(({ topic }) => topic);
  const setKey = (key, down) => rig.device.emulator.setKey(...rig.device.panel.findKey(key), down);

  describe("a message that holds", () => {
    it("lies over everything until a key, and passes on only then", async () => {
      await load({}, {}, node("timer", "timer"));
      flow.send("n", "door", { topic: "hall" });
      flow.send("timer", 3600);
      flow.send("plain", { text: "Hi", duration: 2000 });
      await after(1000, "door");
      await after(60_000, "door");
      assert.deepEqual([out, rig.status("n")], [[], '"door"']);
      await press("up", 1000);
      await after(400, "58:58");
      assert.deepEqual(
        out.map(({ payload, topic, dismissedBy }) => [payload, topic, dismissedBy]),
        [["door", "hall", "up"]],
      );
      assert.deepEqual(heard, []);
      await press("up");
      assert.deepEqual(presses(), ["up"]);
    });

    it("completes when it is shown", async () => {
      const complete = { id: "complete", type: "complete", z: "tab", scope: ["n"], wires: [["caught"]] };
      await load({}, {}, complete);
      const completed = flow.record("caught");
      flow.send("n", "door");
      await after(0, "door");
      assert.equal(completed.length, 1);
    });

    it("leaves other keys than dismissKey to the listeners", async () => {
      await load({ dismissKey: "OK" });
      flow.send("n", "door");
      await press("up");
      await after(0, "door");
      await press("ok");
      await after(0, "12");
      assert.deepEqual([presses(), out[0].dismissedBy], [["up"], "ok"]);
    });

    for (const [name, settings, blank] of [
      ["an empty payload", {}, { payload: "" }],
      ["null", {}, { payload: null }],
      ["an empty Buffer", {}, { payload: Buffer.alloc(0) }],
      ["empty text", {}, { payload: { text: "" } }],
      ["a blank where a reading is due", { unit: "°C", format: "number" }, { payload: "" }],
      ["a reset", {}, { reset: true }],
    ]) {
      it(`ends with ${name}, and passes nothing on`, async () => {
        await load(settings);
        flow.send("n", 9);
        flow.node("n").receive(blank);
        await after(0, "12");
        await press("ok");
        assert.deepEqual([out, presses()], [[], ["ok"]]);
      });
    }

    it("ends with an empty payload, which has no part for its property", async () => {
      await load({ property: "payload.alert" });
      flow.send("n", '{"alert": "door"}');
      await after(0, "door");
      flow.send("n", Buffer.alloc(0));
      await after(0, "12");
    });

    it("is dismissed one at a time, from the top, and never unseen", async () => {
      await load({}, {}, node("second", "display-write", { hold: true, dismissKey: "ok", wires: [["out"]] }));
      for (const [id, text] of [
        ["n", "old"],
        ["n", "door"],
        ["second", "FIrE"],
      ])
        flow.send(id, text);
      for (const [key, text] of [
        ["up", "FIrE"],
        ["ok", "door"],
        ["ok", "12"],
      ]) {
        await press(key);
        await after(0, text);
      }
      assert.deepEqual([out.map(({ payload }) => payload), presses()], [["FIrE", "door"], ["up"]]);
    });

    it("is not dismissed by the press that brought it, nor leaks a press that bounces", async () => {
      await load();
      setKey("ok", true);
      await rig.tick(100);
      flow.send("n", "door");
      await after(200, "door");
      setKey("ok", false);
      await after(400, "door");
      assert.deepEqual(
        heard.splice(0).map(({ payload }) => payload),
        ["press", "release", "click"],
      );
      for (const [down, ms] of [
        [true, 100],
        [false, 20],
        [true, 100],
        [false, 400],
      ]) {
        setKey("ok", down);
        await rig.tick(ms);
      }
      assert.deepEqual([heard, out.length], [[], 1]);
    });

    it("outlives deploys and a new panel, but not a change of its node", async () => {
      await load();
      flow.send("n", "door");
      await rig.tick();
      for (const device of [{}, { name: "renamed" }]) await flow.deploy(flows({}, device));
      listen();
      await after(0, "door");
      await press("menu");
      assert.deepEqual(
        out.map(({ dismissedBy }) => dismissedBy),
        ["menu"],
      );
      flow.send("n", "door");
      await rig.tick();
      await flow.deploy(flows({ blink: true }));
      await after(0, "12");
    });

    it("can be asked for in a payload, and takes its icons with it", async () => {
      await load({ hold: false });
      flow.send("n", { text: "bELL", hold: true, indicators: { alarm: "blink" } });
      await after(5000, "bELL");
      await press("ok");
      assert.deepEqual([rig.device.readout.indicators.alarm, out[0].dismissedBy], [false, "ok"]);
    });

    it("shows its label again and again, and dashes once it is stale", async () => {
      await load({ label: "Frdg", staleMs: 9500 });
      flow.send("n", 9.5);
      for (const [ms, text] of [
        [999, "Frdg"],
        [1, "9.5"],
        [3000, "Frdg"],
        [1000, "9.5"],
        [4500, "----"],
      ])
        await after(ms, text);
    });

    it("is red with a key that the panel lacks", async () => {
      await load({ dismissKey: "eject" });
      assert.match(rig.status("n"), /^Pick a key/);
    });
  });

  describe("a dark panel with wakeMs", () => {
    async function litAfter(ms, expected) {
      await rig.tick(ms);
      const { on, level } = rig.device.state;
      assert.equal(on ? level + 1 : 0, expected);
    }
    async function loadDark(device, ...others) {
      await load({}, { wakeMs: 5000, ...device }, ...others);
      for (const level of [6, "off"]) flow.send("dim", level);
      await litAfter(0, 0);
    }

    it("is lit by a press that nobody hears; later ones count, and extend the time", async () => {
      await loadDark({}, node("state", "panel-state", { wires: [["caught"]] }));
      const states = flow.record("caught");
      await press("ok", 1000);
      await litAfter(4000, 6);
      assert.deepEqual(
        [heard, states.flatMap(({ payload }) => payload.pressed), rig.device.brightness.level],
        [[], [], 0],
      );
      await press("up", 8000);
      flow.send("dim", "off");
      await litAfter(4900, 6);
      await litAfter(100, 0);
      assert.deepEqual(presses(), ["up"]);
    });

    it("is at the dimmest at night", async () => {
      await loadDark(
        {},
        node("night", "brightness", { nightFrom: "22:00", nightUntil: "08:00", nightLevel: 0 }),
      );
      await press("ok");
      await litAfter(0, 1);
    });

    it("stays off when a key switches it off", async () => {
      await loadDark();
      await press("ok");
      flow.send("dim", "on");
      await rig.tick();
      setKey("ok", true);
      await rig.tick(100);
      flow.send("dim", "off");
      await litAfter(0, 0);
      setKey("ok", false);
      await litAfter(100, 0);
    });

    it("is lit while a message holds, which the first key then dismisses", async () => {
      await loadDark();
      flow.send("n", "door");
      await litAfter(60_000, 6);
      await press("ok");
      await litAfter(4000, 6);
      await litAfter(1000, 0);
      assert.equal(out.length, 1);
    });

    it("is lit while a timer rings", async () => {
      await loadDark({}, node("timer", "timer"));
      flow.send("timer", 10);
      await litAfter(9999, 0);
      await litAfter(1, 6);
      await litAfter(59_999, 6);
      await litAfter(1, 0);
    });

    it("stays dark with wakeMs 0, and its keys are heard", async () => {
      await loadDark({ wakeMs: 0 }, node("timer", "timer"));
      flow.send("timer", 1);
      await press("ok", 2000);
      await litAfter(0, 0);
      assert.deepEqual(presses(), ["ok"]);
    });

    it("stays woken through a deploy, and is not left lit by a stop", async () => {
      await loadDark({ onStop: "keep" });
      await press("ok");
      await flow.deploy(flows({}, { wakeMs: 5000, onStop: "keep", name: "renamed" }));
      await litAfter(1000, 6);
      const { emulator } = rig.device;
      await flow.helper._redNodes.stopFlows();
      assert.equal(emulator.state.on, false);
    });
  });
});
