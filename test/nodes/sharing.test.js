const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

describe("sharing the digits", () => {
  const rig = useAppliance();
  const { flow, after, lights } = rig;
  const flows = (settings, device, ...others) => [...flowWith("display-write", settings, device), ...others];
  const writer = (id, settings) => node(id, "display-write", settings);

  describe("a label", () => {
    for (const [digits, payload, text, settings] of [
      [7, "21.5 °C", "Ab_21.5°"],
      [7, 5, "Ab____5"],
      [7, "HELP", "Ab_HELP"],
      [7, "unavailable °C", "Ab_----"],
      [7, "", "_______"],
      [7, 7, "Ab_0007", { zeroPad: true }],
      [4, 5, "Ab_5"],
      [4, 55, "__55"],
      [4, "unavailable °C", "----"],
      [6, "21.5 °C", "_21.5°C"],
      [7, 21.456, "__21.456"],
      [7, "1234 A", "__1234A"],
      [7, 1234567, "1234567"],
    ]) {
      it(`and ${JSON.stringify(payload)} on ${digits} digits is ${text}`, async () => {
        await flow.load(flows({ label: "Ab", ...settings }, { panel: `generic-${digits}` }));
        flow.send("n", payload);
        await lights(0, text);
      });
    }

    const inside = { label: "In", unit: "°C", pageMs: 3000 };
    const pages = (device) =>
      flows(inside, device, writer("outside", { ...inside, label: "Out", pageMs: 1000 }));

    it("has the first second of a turn, but not of a page with no rival", async () => {
      await flow.load(pages());
      flow.send("n", 21.5);
      await after(0, "21.5°");
      await after(3000, "21.5°");
      flow.send("outside", -3);
      await after(0, "Out");
      await after(500, "-3°C");
      await after(500, "In");
      flow.send("n", 21.6);
      await after(999, "In");
      await after(1, "21.6°");
      flow.send("n", 21.7);
      await after(0, "21.7°");
    });

    it("moves beside the value on a wider panel, and stays with dashes", async () => {
      const stale = { ...inside, staleMs: 5000 };
      await flow.load(flows(stale));
      flow.send("n", 21.5);
      await flow.deploy(flows(stale, { panel: "generic-7" }));
      await after(0, "In 21.5°");
      await after(5000, "In ----");
    });

    it("has the first second of an overlay, once for a stream of values", async () => {
      await flow.load(flows({ label: "Vol", duration: 3000 }));
      for (const [value, text] of [
        [10, "Vol"],
        [11, "Vol"],
        [12, "12"],
        [13, "13"],
      ]) {
        flow.send("n", value);
        await after(400, text);
      }
      await after(2600, "");
      flow.send("n", 14);
      await after(0, "Vol");
    });

    it("that has no glyphs warns, and costs the value nothing", async () => {
      await flow.load(flows({ label: "室内", duration: 3000 }));
      flow.send("n", 21);
      await after(0, "21");
      assert.match(flow.calls("n", "warn")[0], /^label: No glyph/);
    });
  });

  describe("overflow once", () => {
    it("scrolls through once, and gives the digits back", async () => {
      await flow.load(flows({ overflow: "once" }, {}, writer("room")));
      flow.send("room", 21);
      flow.send("n", "HELLO");
      await lights(999, "HELL");
      await lights(1, "ELLO");
      await lights(300, "LLO_");
      flow.send("n", "HELLO");
      await lights(899, "O___");
      await lights(1, "__21");
    });

    it("starts after its label, and outlasts a duration, which serves text that fits", async () => {
      await flow.load(flows({ overflow: "once", label: "Ab", duration: 400 }));
      flow.send("n", "HELLO");
      await lights(999, "Ab__");
      await lights(1, "HELL");
      await lights(999, "HELL");
      await lights(1200, "O___");
      flow.send("n", "HELP");
      await lights(399, "HELP");
      await lights(1, "____");
    });

    it("makes a page's turn one pass", async () => {
      await flow.load(flows({ overflow: "once", pageMs: 9000 }, {}, writer("room", { pageMs: 1000 })));
      flow.send("n", "HELLO");
      flow.send("room", 21);
      await lights(2199, "O___");
      await lights(1, "__21");
      await lights(1000, "HELL");
      await lights(999, "HELL");
    });

    it("rests only once when its text comes again during the rest", async () => {
      await flow.load(flows({ overflow: "once" }));
      flow.send("n", "HELLO");
      await lights(400, "HELL");
      flow.send("n", "HELLO");
      await lights(599, "HELL");
      await lights(1, "ELLO");
    });
  });

  describe("a status", () => {
    async function statusAfter(id, payload, expected) {
      flow.send(id, payload);
      await rig.tick(600);
      assert.equal(rig.status("n"), expected);
    }

    it("names the writer that covers it, but no overlay and no neighbour", async () => {
      await flow.load(flows({}, {}, writer("other", { name: "<b>Hall</b>" }), writer("unnamed")));
      await statusAfter("n", 21, '"21"');
      await statusAfter("other", { text: "HELP", duration: 5000 }, '"21"');
      await statusAfter("other", { text: "A", width: 2 }, '"21"');
      await statusAfter("other", { text: "A", width: 3 }, "hidden by <b>Hall</b>");
      await statusAfter("unnamed", "HELP", "hidden by display-write");
      flow.send("unnamed", "", { reset: true });
      await statusAfter("other", { indicators: {} }, "emulator (no pins set)");
      await statusAfter("n", 22, '"22"');
    });

    it("names the writer that has taken its icon, until it writes again or that one goes", async () => {
      const lamp = (id, name) => writer(id, { indicator: "play", name });
      await flow.load(
        flows({ indicator: "play" }, { panel: "demo" }, lamp("tv", "TV"), lamp("radio", "Radio")),
      );
      await statusAfter("n", true, "play on");
      await statusAfter("tv", false, "hidden by TV");
      await statusAfter("radio", true, "hidden by Radio");
      await statusAfter("n", false, "play off");
      assert.deepEqual(["tv", "radio"].map(rig.status), [
        "hidden by display-write",
        "hidden by display-write",
      ]);
      flow.send("tv", "", { reset: true });
      await statusAfter("radio", true, "hidden by Radio");
      assert.equal(rig.status("tv"), "emulator (no pins set)");
      flow.send("radio", "", { reset: true });
      await rig.tick(600);
      assert.equal(rig.status("n"), "emulator (no pins set)");
    });

    it("names a page that has taken the digits for good, but no page's turn", async () => {
      await flow.load(flows({}, {}, writer("a", { pageMs: 1000 }), writer("b", { pageMs: 9000, name: "B" })));
      for (const id of ["a", "b"]) flow.send(id, 1);
      await statusAfter("n", 21, '"21"');
      await rig.tick(600);
      assert.deepEqual(["n", "a", "b"].map(rig.status), ["hidden by B", '"1"', '"1"']);
    });
  });
});
