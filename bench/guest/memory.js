// The memory of one Node-RED. The arguments are a version and a back end, or none for Node-RED alone.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { linkedUserFolder, scratchFolder } = require("../../scripts/node-red");
const sim = require("../../test/kernel/guest/sim");
const { panelFlow, startServer } = require("../../test/support/server");
const { median } = require("../figures");
const { FOLDERS } = require("../versions");
const { settingsFor } = require("./backends");

// V8 gives start-up's memory back within two minutes, but a forced collection puts that off.
const SETTLING_MS = 150_000;
const SAMPLES = 25;
const SAMPLE_GAP_MS = 2000;

const residentBytes = (pid) =>
  /VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))[1] * 1024;

async function main(version, backend) {
  sim.load(sim.WITH_SPI);
  const server = await startServer(
    version
      ? { userDir: linkedUserFolder(FOLDERS[version]), flows: panelFlow(settingsFor(backend)) }
      : { userDir: scratchFolder() },
  );
  // Node-RED alone answers a request too, since its first one takes memory.
  await (version ? server.send("write", "HELLO FrOm nodE-rEd") : server.probe("forget"));
  console.log("Node-RED runs");
  await sleep(SETTLING_MS);
  const samples = [];
  while (samples.length < SAMPLES) {
    samples.push(residentBytes(server.pid));
    await sleep(SAMPLE_GAP_MS);
  }
  const { heap } = await server.probe("resources");
  if (version) assert.equal((await server.device("panel")).health.state, "ok");
  await server.stop();
  console.log(`Result: ${JSON.stringify({ heap, resident: median(samples) })}`);
}

main(...process.argv.slice(2));
