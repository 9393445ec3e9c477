// How long the driver holds the event loop, and how soon a key is heard, on default settings.
const assert = require("node:assert/strict");
const { monitorEventLoopDelay } = require("node:perf_hooks");
const { setTimeout: sleep } = require("node:timers/promises");
const sim = require("../../test/kernel/guest/sim");
const { median, ms, printAgainstRelease, printTable } = require("../figures");
const { FOLDERS, RELEASE } = require("../versions");
const { settingsFor } = require("./backends");

const PRESSES = 40;

async function longestStallMs(work) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await work();
  delays.disable();
  return ms(delays.max / 1e6);
}

async function pressDelays(device) {
  let heard;
  const { stop } = device.watchKeys(() => heard(performance.now()));
  const delays = [];
  for (let press = 0; press < 2 * PRESSES; press++) {
    // Spread over the poll period.
    await sleep(60 + ((press * 7) % 20));
    const hearing = new Promise((resolve) => (heard = resolve));
    const start = performance.now();
    sim.hold(press % 2 ? [] : [[1, 1]]);
    const end = await hearing;
    if (press % 2 === 0) delays.push(end - start);
  }
  stop();
  return delays;
}

/** The longest stall, and the median and the worst time from a press to its event. */
async function figuresOf(backend, version) {
  const { Device } = require(FOLDERS[version]);
  const device = new Device(settingsFor(backend));
  // A write waits for as long as the pins are out of reach.
  assert.equal(device.health.state, "ok", device.health.detail);
  await device.write("HELLO FrOm nodE-rEd");
  // The first presses warm up.
  await pressDelays(device);
  let delays;
  const stall = await longestStallMs(async () => (delays = await pressDelays(device)));
  device.close();
  return [stall, ms(median(delays)), ms(Math.max(...delays))];
}

async function measureResponsiveness() {
  const rows = [["", "Longest event-loop stall", "Press to event, median", "Worst"]];
  const released = {};
  for (const backend of ["onoff", "chardev", "spi"]) {
    released[backend] = await figuresOf(backend, RELEASE);
    rows.push([backend, ...(await figuresOf(backend, "now"))]);
  }
  rows.push(["No device", await longestStallMs(() => sleep(8000))]);
  printTable("Responsiveness", rows);
  for (const [backend, [stall, typical, worst]] of Object.entries(released))
    printAgainstRelease(backend, [
      `it stalls for ${stall}, and hears a press in ${typical}, at worst ${worst}`,
    ]);
}

module.exports = { measureResponsiveness };
