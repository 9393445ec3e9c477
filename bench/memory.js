// What the package adds to a real Node-RED, with one panel running.
const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { scratchFolder } = require("../scripts/node-red");
const sim = require("../test/kernel/guest/sim");
const { panelFlow, startServer } = require("../test/support/server");
const { median } = require("./median");

// V8 gives start-up's memory back within two minutes, but a forced collection puts that off.
const SETTLING_MS = 150_000;
const SAMPLES = 25;
const SAMPLE_GAP_MS = 5000;

const megabytes = (bytes) => +(bytes / 2 ** 20).toFixed(1);
const residentBytes = (pid) =>
  /VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))[1] * 1024;

async function memoryOf(backend) {
  const server = await startServer(
    backend ? { flows: panelFlow({ ...sim.PINS[0], backend }) } : { userDir: scratchFolder() },
  );
  if (backend) await server.send("write", "HELLO FrOm nodE-rEd");
  await sleep(SETTLING_MS);
  const samples = [];
  while (samples.length < SAMPLES) {
    samples.push(residentBytes(server.pid));
    await sleep(SAMPLE_GAP_MS);
  }
  const { heap } = await server.probe("resources");
  await server.stop();
  return { heap, rss: median(samples) };
}

async function measureMemory() {
  const bare = await memoryOf();
  const rows = { "Node-RED alone": { "heap MB": megabytes(bare.heap), "resident MB": megabytes(bare.rss) } };
  for (const backend of ["onoff", "chardev"]) {
    const { heap, rss } = await memoryOf(backend);
    rows[`added, ${backend}`] = {
      "heap MB": megabytes(heap - bare.heap),
      "resident MB": megabytes(rss - bare.rss),
    };
  }
  return rows;
}

module.exports = { measureMemory };
