// Pin calls and time for each kind of work, against the baseline.
const assert = require("node:assert/strict");
const { Device } = require("../dist/src");
const sim = require("../test/kernel/guest/sim");
const { openBaseline } = require("./baseline");

const ROUNDS = 15;
const WARM_UP_ROUNDS = 25;
const UPDATES = 100;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const fullFrame = (step) => (step % 2 ? "0123456" : "6543987");

/** `between` runs before each update, outside both the time and the count. */
const WORK = [
  {
    name: "One digit changes, a poll before each",
    between: (device) => device.driver.readKeys(),
    update: (device, step) => device.write(1000 + (step % 10)),
  },
  {
    name: "Counter, a poll before each",
    between: (device) => device.driver.readKeys(),
    update: (device, step) => device.write(1000 + step),
  },
  { name: "A full frame", update: (device, step) => device.write(fullFrame(step)) },
  { name: "The same content again", update: (device) => device.write("0123456") },
  { name: "One key poll", update: (device) => device.driver.readKeys() },
];

async function timeUpdates(target, { update, between }) {
  await update(target, UPDATES - 1);
  const times = [];
  let callsBetween = 0;
  if (between) {
    between(target);
    sim.tell("clear");
    between(target);
    callsBetween = sim.state().calls;
  }
  sim.tell("clear");
  for (let step = 0; step < UPDATES; step++) {
    between?.(target);
    // As in a flow, each update comes in its own turn of the event loop.
    await new Promise(setImmediate);
    const start = performance.now();
    await update(target, step);
    times.push(performance.now() - start);
  }
  const { calls, chips } = sim.state();
  assert.equal(chips[0].breach, "");
  return { ms: median(times), calls: calls / UPDATES - callsBetween };
}

async function round(work, backend) {
  const target = backend
    ? new Device({ ...sim.PINS[0], backend, panel: "generic-7", refreshMs: 0 })
    : openBaseline(512, sim.PINS[0]);
  try {
    return await timeUpdates(
      target,
      backend ? work : { update: (baseline, step) => baseline.write(fullFrame(step)) },
    );
  } finally {
    target.close();
  }
}

/** The three take turns, so that a slow spell of the host hits them alike. */
const roundOfEach = async (work) => ({
  baseline: await round(work),
  onoff: await round(work, "onoff"),
  chardev: await round(work, "chardev"),
});

async function measureWire() {
  const rows = {};
  // The optimising compiler needs a few thousand updates to settle.
  for (let index = 0; index < WARM_UP_ROUNDS; index++) await roundOfEach(WORK[0]);
  for (const work of WORK) {
    const rounds = [];
    for (let index = 0; index < ROUNDS; index++) rounds.push(await roundOfEach(work));
    const of = (pick) => median(rounds.map(pick));
    const row = { "baseline ms": +of(({ baseline }) => baseline.ms).toFixed(2) };
    for (const backend of ["onoff", "chardev"]) {
      row[`${backend} calls`] = +of((results) => results[backend].calls).toFixed(1);
      row[`${backend} ×`] = +of((results) => results.baseline.ms / results[backend].ms).toFixed(2);
    }
    assert.equal(rounds[0].baseline.calls, 414);
    rows[work.name] = row;
  }
  return rows;
}

module.exports = { measureWire, median };
