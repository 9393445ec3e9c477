// What the package adds to a real Node-RED, with one panel running.
const { setTimeout: sleep } = require("node:timers/promises");
const { scratchFolder } = require("../scripts/node-red");
const sim = require("../test/kernel/guest/sim");
const { panelFlow, startServer } = require("../test/support/server");
const { median } = require("./wire");

const STARTS = 3;
const megabytes = (bytes) => +(bytes / 2 ** 20).toFixed(1);

async function memoryOf(backend) {
  const samples = [];
  for (let start = 0; start < STARTS; start++) {
    const server = await startServer(
      backend ? { flows: panelFlow({ ...sim.PINS[0], backend }) } : { userDir: scratchFolder() },
    );
    if (backend) await server.send("write", "HELLO FrOm nodE-rEd");
    await server.probe("resources");
    await sleep(15_000);
    samples.push(await server.probe("resources"));
    await server.stop();
  }
  return { heap: median(samples.map(({ heap }) => heap)), rss: median(samples.map(({ rss }) => rss)) };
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
