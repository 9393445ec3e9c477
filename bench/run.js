// An argument picks one part: wire, responsiveness or memory.
const os = require("node:os");
const { runInKernel } = require("../test/kernel/qemu");

console.log(`Host: ${os.cpus().length} × ${os.cpus()[0].model}; Node ${process.version}`);
runInKernel(`bench/guest.js ${process.argv[2] ?? ""}`).then((status) => (process.exitCode = status));
