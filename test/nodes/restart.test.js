const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { node } = require("../support/appliance");
const { flowWith } = require("../support/flow");
const { useModelPi } = require("../support/model-pi");

const MINUTE = 60_000;

describe("after a restart", () => {
  const pi = useModelPi();
  const { rig } = pi;
  const { flow, after, lights } = rig;
  const flows = (device, ...others) => [
    ...flowWith(
      "timer",
      { unit: "min" },
      { panel: "demo", timeZone: "UTC", remember: true, refreshMs: 0, ...device },
    ),
    ...others,
  ];
  const minutes = node("minutes", "adjust", { wires: [["n", "out"]] });
  const night = node("dim", "brightness", { nightFrom: "22:00", nightUntil: "07:00", nightLevel: 2 });
  const sent = () => pi.sent.map(({ payload, lateMs, restored }) => [payload, lateMs ?? restored]);
  const level = () => rig.device.brightness.level;
  async function send(id, payload, ms = 3000) {
    flow.send(id, payload);
    await rig.tick();
    await pi.run(ms);
  }

  describe("the last change", () => {
    const inProject = (activeProject) => ({
      editorTheme: { projects: { enabled: true } },
      get: (name) => (name === "projects" ? { activeProject } : undefined),
    });

    it("is there 3 s after the last key, however long the keys and a sensor have been busy", async () => {
      const all = flows({}, minutes, node("dim", "brightness"));
      await pi.boot(all);
      for (let press = 0; press < 30; press++) {
        await pi.press("up");
        await send("dim", 1 + (press % 8), press < 29 ? 1900 : 2900);
      }
      await pi.cutPower();
      await pi.boot(all);
      await after(0, "29:58");
    });

    it("is there for key-read's messages too", async () => {
      const all = flows(
        { brightness: 3 },
        node("dim", "brightness"),
        node("keys", "key-read", { wires: [["dim"]] }),
      );
      await pi.boot(all);
      for (let press = 0; press < 25; press++) {
        await pi.press(press % 2 ? "down" : "up");
        await pi.run(2900);
      }
      await pi.press("up");
      await pi.run(2900);
      await pi.cutPower();
      await pi.boot(all);
      assert.equal(level(), 5);
    });

    it("is there when a source that floods a timer with its position cancels it", async () => {
      await pi.boot(flows());
      for (let left = 100; left > 60; left--) await send("n", left, 5000);
      await send("n", "cancel");
      await pi.cutPower();
      await pi.boot(flows());
      await after(0, "");
    });

    it("is not written again for the same level, by day or night, from whichever node", async () => {
      await pi.boot(flows({}, night, node("other", "brightness")));
      for (const time of ["12:00", "23:00"]) {
        pi.setTrueTime(`2026-12-21T${time}Z`);
        await pi.run(1000);
        await send("dim", 5);
        const { writes } = pi;
        for (const id of ["dim", "other", "dim", "other"]) await send(id, 5, 30_000);
        assert.equal(pi.writes, writes);
      }
      assert.equal(pi.writes, 2);
    });

    it("is kept for each flow file and project", async () => {
      const all = flows({}, node("dim", "brightness"));
      const places = [
        {},
        { flowFile: "other.json" },
        { flowFile: "./flows.json" },
        inProject("hall"),
        inProject("kitchen"),
      ];
      const levels = [1, 2, 5, 6, 7];
      for (const [index, settings] of places.entries()) {
        await pi.boot(all, { settings });
        assert.equal(level(), 4);
        await send("dim", levels[index]);
        await pi.shutDown();
      }
      await pi.boot(flowWith("clock", {}, { remember: true }), { settings: { flowFile: "third.json" } });
      await pi.shutDown();
      for (const [index, settings] of places.entries()) {
        await pi.boot(all, { settings });
        assert.equal(level(), levels[index]);
        await pi.shutDown();
      }
    });

    it("is found however the flow file is named, and under readOnly, which opens no project", async () => {
      const all = flows({}, node("dim", "brightness"));
      await pi.boot(all);
      await send("dim", 7);
      const flowFile = path.join(path.dirname(pi.file()), "flows.json");
      fs.writeFileSync(flowFile, "[]");
      for (const settings of [
        { flowFile },
        { flowFile: path.relative(process.cwd(), flowFile) },
        { flowFile: `./${path.relative(process.cwd(), flowFile)}` },
        { readOnly: true, ...inProject("hall") },
      ]) {
        await pi.shutDown();
        await pi.boot(all, { settings });
        assert.equal(level(), 7);
      }
    });

    it("stays with its project when Node-RED switches to one with the same ids, and back", async () => {
      let activeProject = "hall";
      const all = flows({}, node("dim", "brightness"));
      const get = (name) => (name === "projects" ? { activeProject } : undefined);
      await pi.boot(all, { settings: { editorTheme: { projects: { enabled: true } }, get } });
      flow.send("n", 5);
      await send("dim", 7, 0);
      for (const [project, text, expected] of [
        ["kitchen", "", 4],
        ["hall", "5:00", 7],
      ]) {
        activeProject = project;
        await flow.deploy(all);
        await after(0, text);
        assert.equal(level(), expected);
      }
    });

    it("is read but never written under readOnly", async () => {
      const all = flows({}, node("dim", "brightness"));
      await pi.boot(all);
      await send("dim", 7);
      await pi.shutDown();
      const text = fs.readFileSync(pi.file(), "utf8");
      await pi.boot(all, { settings: { readOnly: true } });
      assert.equal(level(), 7);
      await send("dim", 1);
      await pi.shutDown();
      assert.equal(fs.readFileSync(pi.file(), "utf8"), text);
    });
  });

  describe("what is sent at the start", () => {
    async function cutWithOneMinuteLeft(all) {
      await pi.boot(all);
      await pi.press("up");
      await pi.run(3000);
      await pi.cutPower();
    }

    it("waits for restoreDelayMs, through a second cut and a deploy, and comes once", async () => {
      const all = flows({ restoreDelayMs: 20_000 }, minutes);
      await cutWithOneMinuteLeft(all);
      await pi.boot(all, { offMs: 10 * MINUTE });
      await pi.run(19_000);
      assert.deepEqual(sent(), []);
      await pi.cutPower();
      await pi.boot(all);
      await pi.run(5000);
      await flow.deploy(all);
      const out = flow.record("out");
      await rig.tick(14_999);
      assert.deepEqual(out, []);
      await rig.tick(1);
      const [finished, value] = [out.find(({ lateMs }) => lateMs), out.find(({ restored }) => restored)];
      // 3 s before the cut, 10 min without power, and 19 s and 20 s of waiting, less the timer's minute.
      assert.deepEqual(
        [out.length, finished.payload, Math.round(finished.lateMs / 1000), value.payload],
        [2, "finished", 582, 1],
      );
      await pi.run(1000);
      await pi.cutPower();
      await pi.boot(all);
      await pi.run(30_000);
      assert.deepEqual(sent(), [[1, true]]);
    });

    it("is the keys' newer value, and a new count does not lose the old one's finished", async () => {
      const all = flows({}, minutes);
      await cutWithOneMinuteLeft(all);
      await pi.boot(all, { offMs: 10 * MINUTE });
      await pi.press("up");
      await pi.run(3000);
      assert.deepEqual(pi.sent.map(({ payload }) => payload).sort(), [2, 2, "finished"]);
      await after(0, "1:57");
    });

    it("does not hold up a timer that is started after the restart", async () => {
      await pi.boot(flows({ restoreDelayMs: 60_000 }));
      await send("n", "2 s", 2000);
      assert.deepEqual(sent(), [["finished", undefined]]);
    });

    it("waits anew if the flows are stopped while it waits", async () => {
      const all = flows({}, minutes);
      await cutWithOneMinuteLeft(all);
      await pi.boot(all);
      await flow.helper._redNodes.stopFlows();
      await pi.run(10_000);
      await flow.helper._redNodes.startFlows();
      const out = flow.record("out");
      await rig.tick(2999);
      assert.deepEqual(out, []);
      await rig.tick(1);
      assert.deepEqual([out[0].payload, out[0].restored], [1, true]);
    });

    it("waits after the flows were stopped and started, too", async () => {
      await pi.boot(flows());
      await send("n", 1);
      await flow.helper._redNodes.stopFlows();
      await pi.run(MINUTE);
      await flow.helper._redNodes.startFlows();
      const out = flow.record("out");
      await rig.tick(2999);
      assert.deepEqual(out, []);
      await rig.tick(1);
      assert.equal(out[0].lateMs, 6000);
    });
  });

  describe("an old clock", () => {
    const clock = node("clock", "clock");
    const blinks = async () => {
      const lit = [];
      for (let half = 0; half < 4; half++) {
        await rig.tick(500);
        lit.push(rig.device.state.ram.slice(0, 9).some(Boolean));
      }
      return lit.filter(Boolean).length === 2;
    };

    it("blinks as a whole and says why, until the time server answers", async () => {
      await pi.boot(flows({}, clock), { behindMs: 2000 });
      await lights(0, "0729");
      assert.deepEqual(
        [await blinks(), rig.status("clock")],
        [true, "time unconfirmed: no time server has answered"],
      );
      pi.answer();
      await rig.tick(1000);
      assert.deepEqual([await blinks(), rig.status("clock")], [false, '"07:30"']);
    });

    for (const [name, expected, prepare, device] of [
      ["no timesyncd runs", false, () => (pi.hasTimesyncd = false)],
      ["a hardware clock agrees", false, () => (pi.hardwareClockMs = Date.now)],
      ["a hardware clock with no battery says 1970", true, () => (pi.hardwareClockMs = () => 20_000)],
      [
        "a hardware clock is an hour ahead",
        true,
        () => (pi.hardwareClockMs = () => Date.now() + 60 * MINUTE),
      ],
      ["the device has trustClock", false, () => {}, { trustClock: true }],
    ]) {
      it(`${expected ? "blinks" : "is steady"} when ${name}`, async () => {
        prepare();
        await pi.boot(flows(device, clock), { behindMs: 0 });
        assert.equal(await blinks(), expected);
      });
    }

    it("is believed once somebody has set it", async () => {
      await pi.boot(flows({}, clock), { behindMs: 30 * MINUTE });
      rig.setTime("2026-12-21T07:31:00Z");
      await rig.tick(500);
      assert.equal(await blinks(), false);
    });

    it("begins no night, and keeps off-for-tonight through a second cut", async () => {
      pi.setTrueTime("2026-12-21T23:00Z");
      await pi.boot(flows({}, night));
      await send("dim", "off");
      await pi.cutPower();
      for (const behindMs of [10 * MINUTE, 90 * MINUTE]) {
        await pi.boot(flows({}, night), { behindMs });
        await pi.run(5000);
        assert.equal(level(), 4);
        await pi.cutPower();
      }
      // With no timesyncd, only the stored moment shows that this clock is behind.
      pi.hasTimesyncd = false;
      await pi.boot(flows({}, night), { behindMs: 90 * MINUTE });
      await pi.run(5000);
      await pi.shutDown();
      pi.hasTimesyncd = true;
      await pi.boot(flows({}, night), { behindMs: 90 * MINUTE });
      pi.answer();
      await pi.run(1000);
      assert.equal(level(), 0);
    });

    for (const [time, expected] of [
      ["2026-12-22T06:00Z", 8],
      ["2026-12-22T12:00Z", 6],
      ["2026-12-22T23:00Z", 2],
    ]) {
      it(`has a panel that was switched on at night at level ${expected} at ${time}`, async () => {
        await pi.boot(flows({}, night));
        for (const payload of [6, "off"]) await send("dim", payload);
        pi.setTrueTime("2026-12-21T23:00Z");
        await pi.run(1000);
        await send("dim", 8);
        await pi.cutPower();
        await pi.boot(flows({}, night), { offMs: new Date(time) - pi.now() });
        assert.equal(level(), expected);
      });
    }

    for (const [offAt, answerAt, atAnswer, atNoon] of [
      ["23:00", "23:05", 0, 6],
      ["06:58", "07:03", 6, 6],
      ["21:58", "22:03", 0, 0],
    ]) {
      it(`has level ${atNoon} at noon, after off at ${offAt} and a time answer at ${answerAt}`, async () => {
        const all = flows({}, night);
        await pi.boot(all);
        await send("dim", 6);
        await pi.cutPower();
        await pi.boot(all, { offMs: new Date(`2026-12-22T${offAt}Z`) - pi.now(), behindMs: 90 * MINUTE });
        await send("dim", "off", 5 * MINUTE);
        pi.answer();
        await pi.run(4000);
        assert.equal(level(), atAnswer);
        await pi.cutPower();
        await pi.boot(all, { offMs: new Date("2026-12-23T12:00Z") - pi.now() });
        assert.equal(level(), atNoon);
      });
    }

    it("dims a panel that was switched on before the time answer, if that proves to be at night", async () => {
      pi.setTrueTime("2026-12-21T23:00Z");
      await pi.boot(flows({}, night), { behindMs: 90 * MINUTE });
      await send("dim", "on");
      pi.answer();
      await pi.run(1000);
      assert.equal(level(), 2);
    });

    it("does not finish a timer early after a second boot", async () => {
      await pi.boot(flows());
      await send("n", 60);
      for (let cut = 0; cut < 2; cut++) {
        await pi.cutPower();
        await pi.boot(flows(), { offMs: MINUTE, behindMs: 35 * MINUTE });
        await pi.run(5000);
      }
      pi.answer();
      await after(1000, "57:46");
    });

    it("gives a timer no moment to go by, but keeps its progress", async () => {
      await pi.boot(flows(), { behindMs: 35 * MINUTE });
      await send("n", 30, 2 * MINUTE + 5000);
      await pi.cutPower();
      await pi.boot(flows());
      await after(0, "28:00");
    });

    it("goes on from where a clean stop left a timer", async () => {
      await pi.boot(flows());
      await send("n", 30, 12_000);
      await pi.shutDown();
      await pi.boot(flows(), { behindMs: 20 * MINUTE });
      await after(0, "29:48");
    });
  });
});
