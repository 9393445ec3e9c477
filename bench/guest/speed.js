// The time and the calls that each kind of work takes, and an idle panel's CPU.
const { median, ms, printAgainstRelease, printTable, times } = require("../figures");
const { RELEASE } = require("../versions");
const { TIMER, USUAL, barePollOn, nameOf, timeIdling, timeUpdates, tm1637On } = require("./contenders");
const { TM1637_WORK, WORK } = require("./work");

const BACKENDS = ["onoff", "chardev", "spi"];
const FAST_SPI = "spi at 1 MHz";
const IDLING = "An idle second's CPU";
const MODULES = 4;
// Four modules make four times the calls, so they warm up sooner.
const JOINED_WARM_UP_ROUNDS = 4;

const CONTENDERS = [
  USUAL,
  ...BACKENDS.flatMap((backend) => [nameOf(backend, RELEASE), nameOf(backend)]),
  nameOf(FAST_SPI),
];

const medianOf = (rounds, name, figure) => median(rounds.map((round) => round[name][figure]));
const ratioOf = (rounds, one, other) => times(median(rounds.map((round) => round[one].ms / round[other].ms)));

function printSpeeds(title, roundsByWork) {
  const columns = [...BACKENDS, FAST_SPI];
  const rows = Object.entries(roundsByWork).map(([work, rounds]) => [
    work,
    ms(medianOf(rounds, USUAL, "ms")),
    ...columns.map((backend) => ratioOf(rounds, USUAL, nameOf(backend))),
  ]);
  printTable(title, [["Work", "Usual driver", ...columns], ...rows]);
  for (const [work, rounds] of Object.entries(roundsByWork)) {
    const compared = (backend) =>
      `${backend} takes ${ratioOf(rounds, nameOf(backend), nameOf(backend, RELEASE))} as long`;
    printAgainstRelease(work, BACKENDS.map(compared));
  }
}

function printCalls(roundsByWork) {
  const calls = (work, ...contender) => medianOf(roundsByWork[work], nameOf(...contender), "calls");
  const kindsOfWork = Object.keys(roundsByWork);
  const drivers = ["usual", ...BACKENDS];
  printTable("Calls", [
    ["Work", "Usual driver", ...BACKENDS],
    ...kindsOfWork.map((work) => [work, ...drivers.map((driver) => calls(work, driver))]),
  ]);
  for (const work of kindsOfWork)
    printAgainstRelease(
      work,
      BACKENDS.map((backend) => `its ${backend} makes ${calls(work, backend, RELEASE)}`),
    );
}

async function measureWire() {
  const roundsByWork = await timeUpdates(CONTENDERS, Object.keys(WORK));
  printSpeeds("Times faster than the usual driver", roundsByWork);
  printCalls(roundsByWork);
}

async function measureIdle() {
  const rounds = await timeIdling([TIMER, ...CONTENDERS, ...BACKENDS.map(barePollOn)]);
  printSpeeds("Times less CPU than the usual driver", { [IDLING]: rounds });
  const cost = (name) => `${ms(medianOf(rounds, name, "ms"))}, ${ratioOf(rounds, USUAL, name)}`;
  printTable("What an idle second is spent on", [
    ["A process that has", ...BACKENDS],
    ["An empty timer", ...BACKENDS.map(() => cost(TIMER))],
    ["The poll's frame too", ...BACKENDS.map((backend) => cost(barePollOn(backend)))],
    ["The whole driver", ...BACKENDS.map((backend) => cost(nameOf(backend)))],
  ]);
}

async function measureJoined() {
  const pairs = BACKENDS.map((backend) => [nameOf(backend, "now", MODULES), nameOf(backend)]);
  const kindsOfWork = ["One digit changes", "A full frame", "One key poll"];
  const roundsByWork = await timeUpdates(pairs.flat(), kindsOfWork, JOINED_WARM_UP_ROUNDS);
  const rows = Object.entries(roundsByWork).map(([work, rounds]) => [
    work,
    ...pairs.map(([joined, single]) => {
      const calls = medianOf(rounds, joined, "calls");
      return `${ratioOf(rounds, joined, single)}, ${calls} ${calls === 1 ? "call" : "calls"}`;
    }),
  ]);
  printTable(`${MODULES} joined modules: their time against one module's`, [["Work", ...BACKENDS], ...rows]);
}

async function measureTm1637() {
  const backends = ["onoff", "chardev"];
  const [usual, ...ours] = ["usual", ...backends].map(tm1637On);
  const roundsByWork = await timeUpdates([usual, ...ours], Object.keys(TM1637_WORK));
  const rows = Object.entries(roundsByWork).map(([work, rounds]) => [
    work,
    ms(medianOf(rounds, usual, "ms")),
    ...ours.map((name) => `${ms(medianOf(rounds, name, "ms"))}, ${ratioOf(rounds, usual, name)}`),
  ]);
  printTable("A TM1637 on slow lines: the time, and how many times faster than its usual driver", [
    ["Work", "Usual driver", ...backends],
    ...rows,
  ]);
}

module.exports = { measureIdle, measureJoined, measureTm1637, measureWire };
