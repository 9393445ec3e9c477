// How long a refusal of oversized input blocks the event loop. It needs no kernel.
const assert = require("node:assert/strict");
const { Device } = require("../dist/src");
const { refusalsOf } = require("../test/support/oversized");

async function measureOversized() {
  const device = new Device({ panel: "demo" });
  const rows = {};
  for (const [name, make, attempt] of refusalsOf(device, 100_000_000)) {
    const input = make();
    const start = performance.now();
    await assert.rejects(async () => attempt(input));
    const ms = performance.now() - start;
    if (ms > (rows.slowest?.ms ?? 0)) rows.slowest = { input: name, ms: +ms.toFixed(1) };
  }
  const names = () => Object.fromEntries(Array.from({ length: 1e6 }, (_, index) => [`icon${index}`, true]));
  for (const [row, work] of [
    ["refused", (indicators) => assert.rejects(device.write({ indicators }))],
    ["Object.keys alone", Object.keys],
  ]) {
    const indicators = names();
    const start = performance.now();
    await work(indicators);
    rows[row] = { input: "a million indicator names", ms: Math.round(performance.now() - start) };
  }
  device.close();
  return rows;
}

module.exports = { measureOversized };
