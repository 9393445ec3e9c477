// What the package adds to a real Node-RED's memory. Each measurement is mostly waiting, and needs the
// chip to itself, so each gets a guest of its own, and they wait side by side.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { runInKernel } = require("../test/kernel/qemu");
const { printAgainstRelease, printTable } = require("./figures");
const { RELEASE, VERSIONS } = require("./versions");

const BACKENDS = ["onoff", "chardev", "spi"];

const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Resolves once Node-RED runs in the guest, so that only two start at once. `result` comes minutes later. */
async function startGuest(...args) {
  const guest = spawn(process.execPath, [__filename, ...args], { stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  const running = new Promise((resolve) =>
    guest.stdout.on("data", (text) => (output += text).includes("Node-RED runs") && resolve()),
  );
  const result = once(guest, "close").then(([status]) => {
    if (status !== 0) throw new Error(`The guest for "${args.join(" ")}" failed:\n${output}`);
    return JSON.parse(/Result: (.*)/.exec(output)[1]);
  });
  // A failure shows when its result is asked for. Until then the other guests run on, and end by themselves.
  await Promise.race([running, result.catch(() => {})]);
  return { result };
}

/** Starts the guests, and gives a function that waits for their figures and prints them. */
async function startMemory() {
  const bareGuest = await startGuest();
  const guests = [];
  // The guests whose polling costs the most CPU start last, so as to slow the fewest starts.
  for (const backend of BACKENDS.toReversed()) {
    const start = async (version) => ({ version, backend, ...(await startGuest(version, backend)) });
    guests.push(...(await Promise.all(VERSIONS.map(start))));
  }
  return () => printMemory(bareGuest, guests);
}

async function printMemory(bareGuest, guests) {
  const bare = await bareGuest.result;
  async function addedBy(version, backend) {
    const result = await guests.find((guest) => guest.version === version && guest.backend === backend)
      .result;
    return ["resident", "heap"].map((kind) => megabytes(result[kind] - bare[kind]));
  }
  const rows = [["Added by", "Resident", "Heap"]];
  for (const backend of BACKENDS) rows.push([backend, ...(await addedBy("now", backend))]);
  printTable(`Memory, on top of Node-RED's own ${megabytes(bare.resident)}`, rows);
  for (const backend of BACKENDS) {
    const [resident, heap] = await addedBy(RELEASE, backend);
    printAgainstRelease(backend, [`it adds ${resident} resident and ${heap} of heap`]);
  }
}

if (require.main === module)
  runInKernel(`bench/guest/memory.js ${process.argv.slice(2).join(" ")}`).then(
    (status) => (process.exitCode = status),
  );

module.exports = { startMemory };
