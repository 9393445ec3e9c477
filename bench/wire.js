// Calls and time for each kind of work, and an idle panel's CPU, against the usual driver.
const { fork } = require("node:child_process");
const { once } = require("node:events");
const { median } = require("./median");
const { WORK } = require("./work");

const BACKENDS = ["onoff", "chardev", "spi", "spi 1 MHz"];
const ROUNDS = 9;
// The optimising compiler needs thousands of calls. The usual driver makes them in its first updates.
const WARM_UP_ROUNDS = { usual: 2, ours: 15 };
const IDLE_ROUNDS = 5;
const IDLE = { ms: 2000, pollMs: 20, refreshMs: 1000 };
// Stands in for a panel's first minutes.
const IDLE_WARM_UP = { ms: 7000, pollMs: 1, refreshMs: 20 };

function startContender(driver) {
  const child = fork(require.resolve("./contender"), [driver]);
  child.on("exit", (status) => status && process.exit(status));
  return {
    driver,
    async ask(...task) {
      child.send(task);
      return (await once(child, "message"))[0];
    },
    stop: () => child.disconnect(),
  };
}

/** The contenders take turns, so that a slow spell of the host hits them alike. */
async function inTurns(contenders, count, ...task) {
  const rounds = Array.from({ length: count }, () => ({}));
  for (const round of rounds) for (const { driver, ask } of contenders) round[driver] = await ask(...task);
  return rounds;
}

/** `costOf` gives a driver's milliseconds in one round. */
function rowOf(rounds, costOf) {
  const of = (pick) => +median(rounds.map(pick)).toFixed(2);
  const row = {};
  for (const driver of ["usual", ...BACKENDS]) {
    if ("calls" in rounds[0][driver]) row[`${driver} calls`] = of((round) => round[driver].calls);
    if (driver === "usual") row["usual ms"] = of((round) => costOf(round, driver));
    else row[`${driver} ×`] = of((round) => costOf(round, "usual") / costOf(round, driver));
  }
  return row;
}

/** Scaled to the full rate of polls, so that a driver gains nothing by polling late. */
const idleCost = (round, driver) =>
  ((round[driver].cpuMs - round.none.cpuMs) * (1000 / IDLE.pollMs)) / round[driver].polls;

async function measureWire() {
  const everyone = ["none", "timer", "usual", ...BACKENDS].map(startContender);
  const [, timer, usual, ...ours] = everyone;
  const drivers = [usual, ...ours];
  const rows = {};
  for (let round = 0; round < WARM_UP_ROUNDS.ours; round++) {
    for (const name of Object.keys(WORK))
      await inTurns(round < WARM_UP_ROUNDS.usual ? drivers : ours, 1, "timeUpdates", name);
  }
  for (const name of Object.keys(WORK)) {
    const rounds = await inTurns(drivers, ROUNDS, "timeUpdates", name);
    rows[name] = rowOf(rounds, (round, driver) => round[driver].ms);
  }
  await inTurns([timer, ...drivers], 1, "idleFor", IDLE_WARM_UP);
  const rounds = await inTurns(everyone, IDLE_ROUNDS, "idleFor", IDLE);
  rows["An idle second's CPU"] = rowOf(rounds, idleCost);
  const timerMs = median(rounds.map((round) => round.timer.cpuMs - round.none.cpuMs));
  console.log(`An empty timer at the same rate takes ${timerMs.toFixed(1)} ms of CPU a second`);
  everyone.forEach(({ stop }) => stop());
  return rows;
}

module.exports = { measureWire };
