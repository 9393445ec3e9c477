// CPU times in a real Node-RED: of one write among few pages and among many, and of deploying thousands.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { linkedUserFolder } = require("../scripts/node-red");
const { startServer } = require("../test/support/server");
const { inTurns, median, ms, printAgainstRelease, printTable, times } = require("./figures");
const { FOLDERS, RELEASE } = require("./versions");

const [FEW, MANY] = [10, 100];
const ROUNDS = 5;
const ROUND_MS = 500;
const WRITES_IN_A_BURST = 200;
// Longer than the run, so that the first page shows throughout.
const PAGE_MS = 3_600_000;
const TARGETS = { "the page that shows": "page0", "a hidden page": "page5" };
// The status updates that the last writes put off belong to their cost.
const TRAILING_MS = 300;

const DEPLOYED = 4000;
const DEPLOY_ROUNDS = 3;
// Each page goes stale at a moment of its own, within half a second of its start.
const STALE_SPREAD_MS = 500;
const WRITERS = {
  plain: () => ({}),
  pages: (index) => ({ pageMs: PAGE_MS, staleMs: 100 + (index % STALE_SPREAD_MS) }),
};
/** One round's deploys, in order. */
const DEPLOYS = {
  "Adding them": (settingsOf) => writersFlow(DEPLOYED, settingsOf),
  "Deploying them unchanged": (settingsOf) => writersFlow(DEPLOYED, settingsOf),
  "Changing them all": (settingsOf) => writersFlow(DEPLOYED, (index) => ({ ...settingsOf(index), width: 3 })),
  "Removing them": () => writersFlow(0),
};

/** User and system time, which /proc gives in hundredths of a second. */
function cpuMsOf(pid) {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

/** A device and `count` display-write nodes. `settingsOf` gets each one's index. */
function writersFlow(count, settingsOf) {
  const writers = Array.from({ length: count }, (_, index) => ({
    id: `page${index}`,
    type: "led1628-display-write",
    z: "tab",
    x: 0,
    y: 0,
    device: "panel",
    wires: [[]],
    ...settingsOf?.(index),
  }));
  return [{ id: "tab", type: "tab" }, { id: "panel", type: "led1628-device" }, ...writers];
}

async function startWithPages(userDir, count) {
  const flows = writersFlow(count, () => ({ pageMs: PAGE_MS }));
  const server = await startServer({ userDir, flows });
  for (let index = 0; index < count; index++) await server.send(`page${index}`, index);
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
  const servers = {};
  const rows = [];
  try {
    for (const count of [FEW, MANY])
      servers[count] = await startWithPages(linkedUserFolder(FOLDERS[version]), count);
    for (const [target, id] of Object.entries(TARGETS)) {
      const measure = (count) => cpuMsOfOneWrite(servers[count], id);
      // The first rounds warm up.
      const rounds = (await inTurns([FEW, MANY], 2 + ROUNDS, measure)).slice(2);
      rows.push([
        `To ${target}`,
        ...[FEW, MANY].map((count) => ms(median(rounds.map((round) => round[count])))),
        times(median(rounds.map((round) => round[MANY] / round[FEW]))),
      ]);
    }
  } finally {
    for (const server of Object.values(servers)) await server.stop();
  }
  return rows;
}

async function cpuMsOfDeploys(server, settingsOf) {
  const cpuMs = {};
  for (const [name, flowOf] of Object.entries(DEPLOYS)) {
    const before = cpuMsOf(server.pid);
    await server.deploy(flowOf(settingsOf));
    await sleep(100 + STALE_SPREAD_MS + TRAILING_MS);
    cpuMs[name] = cpuMsOf(server.pid) - before;
  }
  assert.doesNotMatch(server.log(), /\[error\]/);
  return cpuMs;
}

async function measureDeploys() {
  const server = await startServer({ flows: writersFlow(0) });
  try {
    const measure = (kind) => cpuMsOfDeploys(server, WRITERS[kind]);
    // The first round warms up.
    const rounds = (await inTurns(Object.keys(WRITERS), 1 + DEPLOY_ROUNDS, measure)).slice(1);
    const rows = Object.keys(DEPLOYS).map((name) => [
      name,
      ...Object.keys(WRITERS).map((kind) => ms(median(rounds.map((round) => round[kind][name])))),
      times(median(rounds.map(({ pages, plain }) => pages[name] / plain[name]))),
    ]);
    printTable("A deploy of many pages", [["4,000 nodes", "Plain writers", "Pages", "Ratio"], ...rows]);
  } finally {
    await server.stop();
  }
}

async function measurePages() {
  const [now, release] = [await rowsOf("now"), await rowsOf(RELEASE)];
  printTable("A write among many pages", [["One write", `${FEW} pages`, `${MANY} pages`, "Ratio"], ...now]);
  printAgainstRelease(
    `a write among ${MANY} pages`,
    now.map(([target, , cost], index) => `${target}: ${cost} for ${release[index][2]}`),
  );
  await measureDeploys();
}

module.exports = { measurePages };
