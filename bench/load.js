// The CPU time that a fresh process takes to load all the nodes.
const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { inTurns, median, ms, printAgainstRelease, printTable, times } = require("./figures");
const { FOLDERS, RELEASE, VERSIONS } = require("./versions");

const ROUNDS = 15;

/** Runs in the fresh process. */
function loadNodes(folder) {
  const { nodes } = require(path.join(folder, "package.json"))["node-red"];
  // Node-RED has loaded this before it comes to any node.
  require("node:crypto");
  const filesBefore = Object.keys(require.cache).length;
  const before = process.cpuUsage();
  for (const file of Object.values(nodes)) require(path.join(folder, file));
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000, files: Object.keys(require.cache).length - filesBefore };
}

async function measureLoad() {
  const rounds = await inTurns(VERSIONS, ROUNDS, (version) =>
    JSON.parse(execFileSync(process.execPath, [__filename, FOLDERS[version]])),
  );
  const cpuTime = (version) => ms(median(rounds.map((round) => round[version].ms)));
  printTable("Loading the nodes", [
    ["CPU time", "Files"],
    [cpuTime("now"), rounds[0].now.files],
  ]);
  const ratio = median(rounds.map((round) => round.now.ms / round[RELEASE].ms));
  printAgainstRelease("loading", [`${times(ratio)} of its ${cpuTime(RELEASE)}`]);
}

if (require.main === module) console.log(JSON.stringify(loadNodes(process.argv[2])));

module.exports = { measureLoad };
