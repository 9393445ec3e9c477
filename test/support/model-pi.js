// A Pi around the nodes: its clock may be behind, its time server answers late, and its power can fail.
const fs = require("node:fs");
const path = require("node:path");
const { mock } = require("node:test");
const { scratchFolder } = require("../../scripts/node-red");
const { useAppliance } = require("./appliance");
const { mockInstantDisk } = require("./instant-disk");

const TIMESYNC = "/run/systemd/timesync";
const STEP_MS = 250;

function mockTimeSources(pi) {
  const { existsSync, readFileSync } = fs;
  mock.method(fs, "existsSync", (file) => {
    if (file === TIMESYNC) return pi.hasTimesyncd;
    return file === `${TIMESYNC}/synchronized` ? pi.answered : existsSync(file);
  });
  mock.method(fs, "readFileSync", (file, ...rest) => {
    if (!String(file).startsWith("/sys/class/rtc/")) return readFileSync(file, ...rest);
    if (!pi.hardwareClockMs) throw new Error("ENOENT");
    return `${Math.floor(pi.hardwareClockMs() / 1000)}\n`;
  });
}

function useModelPi() {
  const rig = useAppliance();
  const { flow } = rig;
  let userDir, behindMs, isOn;
  const pi = {
    rig,
    file: () => path.join(userDir, "led1628-state.json"),
    /** The true time. */
    now: () => Date.now() + behindMs,
    setTrueTime: (iso) => rig.setTime(new Date(iso).getTime() - behindMs),
    /** The clock is `behindMs` old until `answer`. What reaches the node `out` is in `sent`, with its true time. */
    async boot(nodes, { offMs = 0, behindMs: lag, settings } = {}) {
      const now = pi.now() + offMs;
      behindMs = lag ?? 0;
      pi.answered = lag === undefined;
      rig.setTime(now - behindMs);
      flow.helper.settings({ userDir, ...settings });
      await flow.load(nodes);
      isOn = true;
      const sent = [];
      pi.sent = sent;
      flow.node("out").on("input", (msg) => sent.push({ ...msg, at: pi.now() }));
      await rig.tick();
    },
    answer() {
      rig.setTime(pi.now());
      behindMs = 0;
      pi.answered = true;
    },
    /** Faster than `rig.tick`, which gives the event loop a turn for each key poll. */
    async run(ms) {
      for (let left = ms; left > 0; left -= STEP_MS) {
        rig.clock.tick(Math.min(left, STEP_MS));
        await new Promise(setImmediate);
      }
    },
    async press(key) {
      for (const down of [true, false]) {
        rig.device.emulator.setKey(...rig.device.panel.findKey(key), down);
        await pi.run(60);
      }
    },
    async shutDown() {
      isOn = false;
      await flow.helper.unload();
      await new Promise(setImmediate);
    },
    /** Whatever the stop writes is undone. */
    async cutPower() {
      const onDisk = fs.existsSync(pi.file()) && fs.readFileSync(pi.file());
      await pi.shutDown();
      if (onDisk) fs.writeFileSync(pi.file(), onDisk);
      else fs.rmSync(pi.file(), { force: true });
    },
    async wipe() {
      if (isOn) await pi.shutDown();
      fs.rmSync(pi.file(), { force: true });
    },
  };
  beforeEach(() => {
    userDir = scratchFolder();
    behindMs = 0;
    Object.assign(pi, { hasTimesyncd: true, hardwareClockMs: undefined, writes: 0 });
    mockInstantDisk(() => pi.writes++);
    mockTimeSources(pi);
  });
  afterEach(() => {
    mock.restoreAll();
    flow.helper.settings({});
  });
  return pi;
}

module.exports = { useModelPi };
