// How long the driver holds the event loop, and how soon a key is heard, on default settings.
const { monitorEventLoopDelay } = require("node:perf_hooks");
const { setTimeout: sleep } = require("node:timers/promises");
const { Device } = require("../dist/src");
const sim = require("../test/kernel/guest/sim");
const { median } = require("./median");

const PRESSES = 40;
const ms = (value) => +value.toFixed(1);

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

async function measureResponsiveness() {
  const rows = {};
  for (const backend of ["onoff", "chardev", "spi"]) {
    const device = new Device(backend === "spi" ? sim.SPI[0] : { ...sim.PINS[0], backend });
    await device.write("HELLO FrOm nodE-rEd");
    await pressDelays(device);
    let delays;
    const stall = await longestStallMs(async () => (delays = await pressDelays(device)));
    rows[backend] = {
      "longest stall ms": stall,
      "key median ms": ms(median(delays)),
      "key worst ms": ms(Math.max(...delays)),
    };
    device.close();
  }
  rows["no device"] = { "longest stall ms": await longestStallMs(() => sleep(8000)) };
  return rows;
}

module.exports = { measureResponsiveness };
