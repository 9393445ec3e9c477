// An argument picks one part: oversized, or in the kernel, wire, responsiveness or memory.
const os = require("node:os");
const { runInKernel } = require("../test/kernel/qemu");
const { measureOversized } = require("./oversized");

async function main(chosen = "") {
  console.log(`Host: ${os.cpus().length} × ${os.cpus()[0].model}; Node ${process.version}`);
  if (!chosen || chosen === "oversized") console.table(await measureOversized());
  if (chosen !== "oversized") process.exitCode = await runInKernel(`bench/guest.js ${chosen}`);
}

main(process.argv[2]);
