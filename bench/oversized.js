// How long a refusal of oversized input blocks the event loop. It needs no kernel.
require("tsx/cjs");
const assert = require("node:assert/strict");
const { Device } = require("..");
const { refusalsOf } = require("../test/support/oversized");
const { ms, printTable } = require("./figures");

/** CPU time, which a busy host does not stretch. */
async function cpuMsOf(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function measureOversized() {
  const device = new Device({ panel: "demo" });
  let slowest = { cpuMs: 0 };
  for (const [name, make, attempt] of refusalsOf(device, 100_000_000)) {
    const input = make();
    const cpuMs = await cpuMsOf(() => assert.rejects(async () => attempt(input)));
    if (cpuMs > slowest.cpuMs) slowest = { name, cpuMs };
  }
  const rows = [
    ["Input", "Time"],
    [`The slowest refusal of 100 MB: ${slowest.name}`, ms(slowest.cpuMs)],
  ];
  for (const [title, work] of [
    ["Refusing a million indicator names", (indicators) => assert.rejects(device.write({ indicators }))],
    ["`Object.keys` alone, on those names", Object.keys],
  ]) {
    const names = Object.fromEntries(Array.from({ length: 1e6 }, (_, index) => [`icon${index}`, true]));
    rows.push([title, ms(await cpuMsOf(() => work(names)))]);
  }
  device.close();
  printTable("Oversized input", rows);
}

module.exports = { measureOversized };
