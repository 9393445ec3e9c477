// Prints the tables of docs/performance.md. Arguments pick parts; without any, all run.
const os = require("node:os");
const { runInKernel } = require("../test/kernel/qemu");
const { measureEditor } = require("./editor");
const { measureLoad } = require("./load");
const { measureMemory } = require("./memory");
const { measureOversized } = require("./oversized");
const { measurePages } = require("./pages");
const { buildRelease } = require("./versions");

const ON_THE_HOST = {
  editor: measureEditor,
  load: measureLoad,
  pages: measurePages,
  oversized: measureOversized,
  memory: measureMemory,
};
/** These share one guest; see guest/run.js. */
const IN_THE_GUEST = ["wire", "idle", "joined", "responsiveness"];
const PARTS = [...Object.keys(ON_THE_HOST), ...IN_THE_GUEST];

async function main(chosen) {
  const unknown = chosen.find((part) => !PARTS.includes(part));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${PARTS.join(", ")}`);
  console.log(`Host: ${os.cpus().length} × ${os.cpus()[0].model}; Node ${process.version}`);
  buildRelease();
  for (const part of chosen) await ON_THE_HOST[part]?.();
  const inTheGuest = IN_THE_GUEST.filter((part) => chosen.includes(part));
  if (inTheGuest.length) process.exitCode = await runInKernel(`bench/guest/run.js ${inTheGuest.join(" ")}`);
  console.log(`The run took ${(process.uptime() / 60).toFixed(1)} minutes`);
}

main(process.argv.length > 2 ? process.argv.slice(2) : PARTS);
