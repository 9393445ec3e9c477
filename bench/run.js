// Prints the tables of docs/performance.md. Arguments pick parts; without any, all run.
const os = require("node:os");
const { runInKernel } = require("../test/kernel/qemu");
const { measureEditor } = require("./editor");
const { measureLoad } = require("./load");
const { startMemory } = require("./memory");
const { measureOversized } = require("./oversized");
const { measurePages } = require("./pages");
const { buildRelease } = require("./versions");

const ON_THE_HOST = {
  editor: measureEditor,
  load: measureLoad,
  pages: measurePages,
  oversized: measureOversized,
};
/** These share one guest; see guest/run.js. */
const IN_THE_GUEST = ["wire", "idle", "joined", "tm1637", "responsiveness"];
const PARTS = ["memory", ...Object.keys(ON_THE_HOST), ...IN_THE_GUEST];

/** One part's failure fails the run, but does not cost the other parts' figures. */
async function attempt(name, measure) {
  try {
    await measure();
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  console.log(`(${name} ended ${Math.round(process.uptime())} s into the run)`);
}

async function measureInTheGuest(parts) {
  if ((await runInKernel(`bench/guest/run.js ${parts.join(" ")}`)) !== 0) throw new Error("The guest failed");
}

async function main(chosen) {
  const unknown = chosen.find((part) => !PARTS.includes(part));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${PARTS.join(", ")}`);
  console.log(`Host: ${os.cpus().length} × ${os.cpus()[0].model}; Node ${process.version}`);
  buildRelease();
  // The host's parts count CPU time, so they can run while the memory guests settle.
  const finishMemory = chosen.includes("memory") && (await startMemory());
  for (const [name, measure] of Object.entries(ON_THE_HOST))
    if (chosen.includes(name)) await attempt(name, measure);
  if (finishMemory) await attempt("memory", finishMemory);
  const guestParts = IN_THE_GUEST.filter((part) => chosen.includes(part));
  if (guestParts.length) await attempt("the guest", () => measureInTheGuest(guestParts));
}

main(process.argv.length > 2 ? process.argv.slice(2) : PARTS);
