// The processes of contender.js, and the two kinds of measurement that they take in turns.
const { fork } = require("node:child_process");
const { once } = require("node:events");
const { inTurns } = require("../figures");

const UPDATE_ROUNDS = 9;
// The optimising compiler needs thousands of calls. The usual driver makes them in its first updates.
const WARM_UP_ROUNDS = { usual: 2, ours: 12 };
const IDLE_ROUNDS = 15;
const IDLE = { ms: 1000, pollMs: 20, refreshMs: 1000 };
// Stands in for a panel's first minutes.
const IDLE_WARM_UP = { ms: 5000, pollMs: 1, refreshMs: 20 };

/** Each process starts at its first task and stays for the whole run, so that it warms up only once. */
const processes = new Map();
const doneBefore = new Set();

/** A contender's name is also its process's argument. */
const nameOf = (driver, version = "now", modules = 1, bare = false) =>
  JSON.stringify({ driver, version, modules, bare });
const barePollOn = (driver) => nameOf(driver, "now", 1, true);
const tm1637On = (driver) => JSON.stringify({ driver, version: "now", twoWire: true });
const [NONE, TIMER, USUAL] = ["none", "timer", "usual"].map((driver) => nameOf(driver));

async function ask(name, ...task) {
  if (!processes.has(name)) {
    const child = fork(require.resolve("./contender"), [name]);
    child.on("exit", (status) => status && process.exit(status));
    processes.set(name, child);
  }
  processes.get(name).send(task);
  return (await once(processes.get(name), "message"))[0];
}

async function warmUp(name, rounds, ...task) {
  const key = JSON.stringify([name, task]);
  if (doneBefore.has(key)) return;
  doneBefore.add(key);
  for (let round = 0; round < rounds; round++) await ask(name, ...task);
}

/** For each kind of work, the rounds: each contender's `{ ms, calls }`. */
async function timeUpdates(names, kindsOfWork, warmUpRounds = WARM_UP_ROUNDS.ours) {
  for (const name of names)
    for (const work of kindsOfWork)
      await warmUp(
        name,
        JSON.parse(name).driver === "usual" ? WARM_UP_ROUNDS.usual : warmUpRounds,
        "timeUpdates",
        work,
      );
  const rounds = {};
  for (const work of kindsOfWork)
    rounds[work] = await inTurns(names, UPDATE_ROUNDS, (name) => ask(name, "timeUpdates", work));
  return rounds;
}

/** The rounds: each contender's `{ ms }` of CPU in an idle second, above that of an empty process. */
async function timeIdling(names) {
  for (const name of names) await warmUp(name, 1, "idleFor", IDLE_WARM_UP);
  const rounds = await inTurns([NONE, ...names], IDLE_ROUNDS, (name) => ask(name, "idleFor", IDLE));
  for (const round of rounds) {
    for (const name of names) {
      const { cpuMs, polls } = round[name];
      // Scaled to the full rate of polls, so that a driver gains nothing by polling late.
      const scale = name === TIMER ? 1 : 1000 / IDLE.pollMs / polls;
      round[name].ms = (cpuMs - round[NONE].cpuMs) * scale;
    }
  }
  return rounds;
}

const stopContenders = () => processes.forEach((child) => child.disconnect());

module.exports = { TIMER, USUAL, barePollOn, nameOf, stopContenders, timeIdling, timeUpdates, tm1637On };
