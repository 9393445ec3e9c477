const assert = require("node:assert/strict");
const { formatWiring, PRESETS } = require("../../src");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

describe("a player on a DVD panel", () => {
  const rig = useAppliance();
  const { flow, after } = rig;
  const load = (type, settings, panel = "superior-dvd", ...others) =>
    flow.load([...flowWith(type, settings, { chip: "TM1628", panel, refreshMs: 0 }), ...others]);
  /** The lit icons whose names begin with `stem`. */
  const lit = (stem) =>
    rig.device.panel.indicators
      .filter(
        ({ name, leds }) =>
          name.startsWith(stem) && rig.device.emulator.lit.some((led) => String(led) === String(leds[0])),
      )
      .map(({ name }) => name);

  describe("msg.elapsed", () => {
    it("starts a track in its middle, moves it, and finishes on time", async () => {
      await load("timer", { direction: "up" });
      const [out, caught] = [flow.record("out"), flow.record("caught")];
      for (const [payload, elapsed, ms, text] of [
        [215, 83, 0, "1:23"],
        ["3:35", "1:00", 2000, "1:02"],
        [undefined, 10.5, 500, "0:11"],
        ["paused", "0:30", 9000, "0:30"],
        [undefined, 40, 9000, "0:40"],
        [undefined, null, 9000, "0:40"],
        ["playing", "unavailable", 1000, "0:41"],
        [0, 600, 1000, "10:01"],
        ["idle", "junk", 0, ""],
        [undefined, 5, 0, ""],
        ["playing", 5, 0, ""],
        [215, 214, 999, "3:34"],
      ]) {
        flow.send("n", payload, { elapsed });
        await after(ms, text);
      }
      assert.deepEqual([out, caught], [[], []]);
      await after(1, "3:35");
      assert.equal(out.length, 1);
    });

    it("counts in the node's unit, and finishes at once when all is counted", async () => {
      await load("timer", { unit: "ms" });
      const out = flow.record("out");
      flow.send("n", 215_000, { elapsed: 83_000 });
      await after(0, "2:12");
      flow.send("n", 215_000, { elapsed: "1 h" });
      await after(0, "0:00");
      assert.deepEqual(
        out.map(({ payload, lateMs }) => [payload, lateMs]),
        [["finished", undefined]],
      );
    });

    it("changes nothing if it is no duration", async () => {
      await load("timer");
      const caught = flow.record("caught");
      flow.send("n", 90);
      const BAD = ["soon", -1, {}, true, Date.now()];
      for (const elapsed of BAD) flow.send("n", 300, { elapsed });
      await after(1000, "1:29");
      assert.deepEqual(
        caught.map(({ error }) => /msg\.elapsed must be a duration/.test(error.message)),
        BAD.map(() => true),
      );
    });
  });

  describe("spin", () => {
    async function steps(count, each = () => {}) {
      const seen = [];
      for (let step = 0; step < count; step++) {
        each();
        await rig.tick(150);
        seen.push(lit("disc").join("+").replaceAll("disc", ""));
      }
      return seen.join(" ");
    }

    it("runs one LED round the row, however often it is sent, and is no change for panel-state", async () => {
      await load(
        "display-write",
        { indicator: "disc" },
        undefined,
        node("state", "panel-state", { wires: [["states"]] }),
        { id: "states", type: "helper", z: "tab" },
      );
      flow.send("n", "Spin");
      await rig.tick(500);
      const states = flow.record("states");
      assert.match(await steps(12, () => flow.send("n", "spin")), /^(\d )*0 1 2 3 4 5 0( \d)*$/);
      assert.deepEqual([states, rig.device.readout.indicators.disc3, rig.status("n")], [[], "spin", "spin"]);
      flow.send("n", "paused");
      assert.equal(await steps(3), "  ");
    });

    it("runs backwards with align right, and stops when it is stale", async () => {
      await load("display-write", { indicator: "disc", align: "right", blink: true, staleMs: 2000 });
      flow.send("n", "spin");
      assert.match(await steps(12), /5 4 3 2 1 0 5/);
      await rig.tick(200);
      assert.equal(await steps(2), " ");
    });

    it("works in an object, and is refused by a single icon", async () => {
      await load("display-write");
      const caught = flow.record("caught");
      flow.send("n", { indicators: { disc: "spin", play: "spin" } });
      assert.match(await steps(12), /0 1 2 3 4 5 0/);
      assert.deepEqual(lit("play"), []);
      assert.match(caught[0].error.message, /"play" is "spin", which needs a row/);
    });
  });

  describe("the colons", () => {
    const copyOf = (id) => formatWiring(PRESETS.find((preset) => preset.id === id).wiring);
    for (const [name, panel, short, long] of [
      ["superior-dvd", "superior-dvd", "__123", "10203"],
      ["blockthor-dvd", "blockthor-dvd", "____123", "__10203"],
      ["a stored copy of superior-dvd", copyOf("superior-dvd"), "__123", "10203"],
    ]) {
      it(`of ${name} part a time, and are still icons`, async () => {
        await load("display-write", { format: "duration" }, panel);
        for (const [payload, text, digits, colons] of [
          [83, "1:23", short, ["colon2"]],
          [3723, "1:02:03", long, ["colon1", "colon2"]],
          [{ text: "", indicators: { colon1: true } }, "", "_".repeat(long.length), ["colon1"]],
        ]) {
          flow.send("n", payload);
          await after(0, text);
          const { panel, emulator } = rig.device;
          const litDigits = panel.digits.map(({ b, f }) =>
            [...b, ...f].some((led) => emulator.lit.some((one) => String(one) === String(led))),
          );
          assert.deepEqual([litDigits, lit("colon")], [[...digits].map((digit) => digit !== "_"), colons]);
        }
      });
    }
  });
});
