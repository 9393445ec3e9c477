// Runs on the emulated Pi, as a user's program would.
const fs = require("node:fs");
const os = require("node:os");
const { setTimeout: sleep } = require("node:timers/promises");
const { Device } = require("@led1628/node-red");
const { PANEL, PINS } = require("./panels");

const backend = process.argv[2];

/** The kernel prints this before the call returns, so it keeps its place among the register writes. */
function mark(step, facts) {
  fs.writeFileSync("/dev/kmsg", `<0>mark ${JSON.stringify({ backend, step, ...facts })}\n`);
}

async function main() {
  mark("start", { machine: os.machine(), arch: process.arch });
  // Without the refresh, nothing is repeated that could hide a bad first frame.
  const settings = { ...PANEL, ...PINS[backend], backend, refreshMs: 0 };
  const device = new Device(settings);
  const done = (step) => mark(step, { health: device.health });

  await device.write("123456");
  done("written");
  await device.write("123.450");
  await device.setBrightness(3);
  done("changed");

  const events = [];
  const keys = device.watchKeys((event) => events.push(event));
  for (let tries = 0; tries < 500 && device.health.state === "ok"; tries++) await sleep(20);
  mark("polled", { health: device.health, events: events.length });
  await device.write("987654");
  done("written while polling");
  keys.stop();

  device.close();
  mark("closed");

  const verifying = new Device({ ...settings, verify: true });
  await verifying.write("123456");
  mark("verified", { health: verifying.health });
  verifying.close();
}

main();
