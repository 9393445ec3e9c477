// The CPU time of one write through a real Node-RED, among few pages and among many.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { linkedUserFolder } = require("../scripts/node-red");
const { startServer } = require("../test/support/server");
const { inTurns, median, ms, printTable, times } = require("./figures");
const { FOLDERS, VERSIONS } = require("./versions");

const [FEW, MANY] = [10, 100];
const ROUNDS = 5;
const ROUND_MS = 500;
const WRITES_IN_A_BURST = 200;
// Longer than the run, so that the first page shows throughout.
const PAGE_MS = 3_600_000;
const TARGETS = { "the page that shows": "page0", "a hidden page": "page5" };
// The status updates that the last writes put off belong to their cost.
const TRAILING_MS = 300;

/** User and system time, which /proc gives in hundredths of a second. */
function cpuMsOf(pid) {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

async function startWithPages(userDir, count) {
  const pages = Array.from({ length: count }, (_, index) => ({
    id: `page${index}`,
    type: "led1628-display-write",
    z: "tab",
    x: 0,
    y: 0,
    device: "panel",
    pageMs: PAGE_MS,
    wires: [[]],
  }));
  const flows = [{ id: "tab", type: "tab" }, { id: "panel", type: "led1628-device" }, ...pages];
  const server = await startServer({ userDir, flows });
  for (const [index, { id }] of pages.entries()) await server.send(id, index);
  return server;
}

async function cpuMsOfOneWrite(server, id) {
  await server.probe("forget");
  const before = cpuMsOf(server.pid);
  let writes = 0;
  for (; cpuMsOf(server.pid) - before < ROUND_MS; writes += WRITES_IN_A_BURST)
    await server.probe("burst", { id, count: WRITES_IN_A_BURST, perTurn: 1 });
  await sleep(TRAILING_MS);
  const cpuMs = cpuMsOf(server.pid) - before;
  const { completed, errors } = await server.seen();
  assert.deepEqual({ completed, errors }, { completed: writes, errors: [] });
  return cpuMs / writes;
}

async function rowsOf(version) {
  const userDirs = {};
  const servers = {};
  const rows = [];
  try {
    for (const count of [FEW, MANY]) {
      userDirs[count] = linkedUserFolder(FOLDERS[version]);
      servers[count] = await startWithPages(userDirs[count], count);
    }
    for (const [target, id] of Object.entries(TARGETS)) {
      const measure = (count) => cpuMsOfOneWrite(servers[count], id);
      // The first rounds warm up.
      const rounds = (await inTurns([FEW, MANY], 2 + ROUNDS, measure)).slice(2);
      rows.push([
        `To ${target}, ${version}`,
        ...[FEW, MANY].map((count) => ms(median(rounds.map((round) => round[count])))),
        times(median(rounds.map((round) => round[MANY] / round[FEW]))),
      ]);
    }
  } finally {
    for (const server of Object.values(servers)) await server.stop();
    for (const userDir of Object.values(userDirs)) fs.rmSync(userDir, { recursive: true });
  }
  return rows;
}

async function measurePages() {
  const rows = [["One write", `${FEW} pages`, `${MANY} pages`, "Ratio"]];
  for (const version of VERSIONS) rows.push(...(await rowsOf(version)));
  printTable("A write among many pages", rows);
}

module.exports = { measurePages };
