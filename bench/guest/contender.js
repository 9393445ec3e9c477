// A process that runs one driver, as a user's does, and measures it when asked.
// A driver is a back end of ours, or "usual"; "none" does nothing, and "timer" only wakes as often as a panel polls.
// With `bare`, a back end sends the polls and does nothing else. With `twoWire`, the chip is the TM1637.
const assert = require("node:assert/strict");
const { setTimeout: sleep } = require("node:timers/promises");
const sim = require("../../test/kernel/guest/sim");
const tm1637 = require("../../test/kernel/guest/tm1637");
const { median } = require("../figures");
const { FOLDERS } = require("../versions");
const { settingsFor } = require("./backends");
const { TM1637_WORK, WORK } = require("./work");

const UPDATES = 100;
const SETTLING_MS = 200;
const { driver, version, modules, bare, twoWire } = JSON.parse(process.argv[2]);

function openUsual(idle) {
  if (twoWire) return require("./baseline-tm1637").openTm1637Baseline(512, tm1637.PINS);
  const panel = require("./baseline").openBaseline(512, sim.PINS[0]);
  const timers = idle
    ? [setInterval(panel.readKeys, idle.pollMs), setInterval(panel.write, idle.refreshMs, "0123456")]
    : [];
  return {
    ...panel,
    close() {
      timers.forEach(clearInterval);
      panel.close();
    },
  };
}

// With no device left alive between turns, V8 would drop the code that it had optimised for one.
const devices = [];

function openOurs(idle) {
  const { Device } = require(FOLDERS[version]);
  const settings = twoWire
    ? { ...tm1637.PINS, backend: driver }
    : { ...settingsFor(driver, modules), panel: "generic-7" };
  const device = new Device({ ...settings, refreshMs: 0, ...idle });
  devices.push({ device, keys: idle && device.watchKeys(() => {}) });
  // Release 0.3.0 has other names for these.
  const panelDriver = (device.inner ?? device.parts).driver;
  return {
    modules,
    write: (value) => device.write(value),
    // The last release has no poller below its driver.
    readKeys: () => (panelDriver.poller ? panelDriver.poller.read() : panelDriver.readKeys()),
    close() {
      const { state, detail } = device.health;
      assert.equal(state, "ok", detail);
      device.close();
    },
  };
}

const openNothing = () => ({ write() {}, close() {} });
function openTimer({ pollMs }) {
  const timer = setInterval(() => {}, pollMs);
  return { write() {}, close: () => clearInterval(timer) };
}

/** The least that a panel with keys can do: a timer that sends the poll's frame, and ignores the answer. */
function openBarePoll({ pollMs }) {
  const panel = openOurs();
  const { transport, family } = devices.at(-1).device.inner.driver.first.options;
  const timer = setInterval(() => transport.send(family.poll, family.keyBits), pollMs);
  return {
    ...panel,
    close() {
      clearInterval(timer);
      panel.close();
    },
  };
}

const open = bare
  ? openBarePoll
  : ({ none: openNothing, timer: openTimer, usual: openUsual }[driver] ?? openOurs);

/** Pin calls, or for SPI, ioctls. */
function callsSinceClear() {
  const { calls, messages } = sim.state();
  assert.deepEqual(sim.breaches(), []);
  return messages || calls;
}

async function timeUpdates(name) {
  const { update, pollFirst } = (twoWire ? TM1637_WORK : WORK)[name];
  // The usual driver takes as long on any lines, and its wait is a little short for the model's slow ones.
  if (twoWire) tm1637.setLines(driver === "usual" ? tm1637.FAST_LINES : tm1637.SLOW_LINES);
  const panel = open();
  await update(panel, UPDATES - 1);
  let pollCalls = 0;
  if (pollFirst) {
    panel.readKeys();
    sim.tell("clear");
    panel.readKeys();
    pollCalls = callsSinceClear();
  }
  sim.tell("clear");
  const times = [];
  for (let step = 0; step < UPDATES; step++) {
    if (pollFirst) panel.readKeys();
    // As in a flow, each update comes in its own turn of the event loop.
    await new Promise(setImmediate);
    const start = performance.now();
    await update(panel, step);
    times.push(performance.now() - start);
  }
  const calls = +(callsSinceClear() / UPDATES - pollCalls).toFixed(1);
  panel.close();
  return { ms: median(times), calls };
}

/** CPU milliseconds, the kernel's included, and polls, in each second. */
async function idleFor({ ms, ...rates }) {
  const panel = open(rates);
  await panel.write("0123456");
  await sleep(SETTLING_MS);
  sim.tell("clear");
  const [start, before] = [performance.now(), process.cpuUsage()];
  await sleep(ms);
  const { user, system } = process.cpuUsage(before);
  const seconds = (performance.now() - start) / 1000;
  const { polls } = sim.chip();
  panel.close();
  return { cpuMs: (user + system) / 1000 / seconds, polls: polls / seconds };
}

const TASKS = { timeUpdates, idleFor };
process.on("message", async ([task, argument]) => process.send(await TASKS[task](argument)));
