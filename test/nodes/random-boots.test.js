const assert = require("node:assert/strict");
const fc = require("fast-check");
const { node } = require("../support/appliance");
const { flowWith } = require("../support/flow");
const { useModelPi } = require("../support/model-pi");

const SAFE_AFTER_MS = 3000;
const MAY_REPEAT_MS = 1000;
/** The model sees a message up to one of its steps after it was sent. */
const SLACK_MS = 250;

const FLOWS = [
  ...flowWith(
    "adjust",
    { min: 5, max: 40, step: 5, initial: 20, wires: [["timer", "out"]] },
    { panel: "demo", remember: true, refreshMs: 0, timeZone: "UTC" },
  ),
  node("timer", "timer", { wires: [["out"]] }),
  node("dim", "brightness"),
];

const pause = fc.oneof(fc.nat(1500), fc.nat(5000), fc.nat(25_000));
const action = fc.oneof(
  { weight: 3, arbitrary: fc.record({ waitMs: pause }) },
  {
    weight: 2,
    arbitrary: fc.record({ keys: fc.array(fc.constantFrom("up", "down"), { minLength: 1, maxLength: 6 }) }),
  },
  { weight: 1, arbitrary: fc.constant({ answer: true }) },
);
const boot = fc.record({
  offMs: fc.oneof(fc.nat(10_000), fc.nat(120_000)),
  behindMs: fc.option(fc.oneof(fc.nat(30_000), fc.nat(3_600_000)), { nil: undefined, freq: 4 }),
  brokerMs: fc.nat(2900),
  actions: fc.array(action, { maxLength: 5 }),
  isClean: fc.constantFrom(false, false, false, true),
});

/** What the user has asked for, by the true time, and so which `finished` may come and which must. */
class Ledger {
  runs = [];
  /** The set points that a restart may bring back. */
  values = [];
  seen = { late: 0, finished: 0, restored: 0 };

  started(value, at, isClockRight) {
    // A clock that is behind may not have shown the panel yet that a run is over.
    for (const run of this.runs)
      if (!isClockRight || !run.timedRightly || run.endsAt > at - 1500) run.owed = false;
    this.runs.push({ startedAt: at, endsAt: at + value * 1000, timedRightly: isClockRight, owed: true });
    this.values.push(value);
  }

  finished({ at, lateMs = 0 }) {
    const due = this.runs.filter((run) => run.endsAt <= at + SLACK_MS && !run.sentAt);
    const run = due.find(({ owed }) => owed) ?? due[0];
    assert.ok(run, "finished came early, or twice");
    assert.ok(
      due.some(({ endsAt }) => lateMs <= at - endsAt + SLACK_MS),
      "lateMs is more than the truth",
    );
    run.sentAt = at;
    this.seen.finished++;
    this.seen.late += Number(lateMs > 0);
  }

  restored({ payload }) {
    assert.ok(this.values.includes(payload), `${payload} was restored, not one of ${this.values}`);
    this.seen.restored++;
  }

  /** The last press is safe: the runs that it cut short are gone for good. */
  settle(at, isClean) {
    const last = this.runs.at(-1);
    if (!last || last.isSettled || !(isClean || at - last.startedAt >= SAFE_AFTER_MS)) return;
    last.isSettled = true;
    this.runs = this.runs.filter((run) => run === last || run.endsAt <= last.startedAt + SLACK_MS);
    this.values = this.values.slice(-1);
  }

  stopped(at, isClean) {
    this.settle(at, isClean);
    const last = this.runs.at(-1);
    if (last && !last.isSettled) Object.assign(last, { isSettled: true, owed: false });
    for (const run of this.runs)
      if (!isClean && at - run.sentAt < MAY_REPEAT_MS) Object.assign(run, { sentAt: undefined, owed: false });
  }
}

describe("a Pi that boots again and again", () => {
  const pi = useModelPi();

  async function live(ledger, { brokerMs, actions, isClean, ...start }) {
    await pi.boot(FLOWS, start);
    const connectsAt = pi.now() + brokerMs;
    const hear = () => {
      for (const msg of pi.sent.splice(0)) {
        if (msg.key) ledger.started(msg.payload, msg.at, pi.answered);
        else if (msg.at < connectsAt) continue;
        else if (msg.restored) ledger.restored(msg);
        else ledger.finished(msg);
      }
      ledger.settle(pi.now(), false);
    };
    for (const { waitMs = 0, keys = [], answer } of actions) {
      if (answer) pi.answer();
      for (const key of keys) await pi.press(key);
      hear();
      // All the while, a light sensor floods the state file.
      for (let left = waitMs; left > 0; left -= 500) {
        pi.rig.flow.send("dim", 1 + (Math.floor(left / 500) % 7));
        await pi.run(Math.min(left, 500));
        hear();
      }
    }
    ledger.stopped(pi.now(), isClean);
    await (isClean ? pi.shutDown() : pi.cutPower());
  }

  it("never finishes a timer early, and loses no finished and no key press", async function () {
    this.timeout(300_000);
    const seen = [];
    await fc.assert(
      fc.asyncProperty(fc.array(boot, { minLength: 3, maxLength: 6 }), async (boots) => {
        await pi.wipe();
        const ledger = new Ledger();
        for (const one of boots) await live(ledger, one);
        await live(ledger, { brokerMs: 2900, actions: [{ waitMs: 45_000 }], isClean: true });
        assert.deepEqual(
          ledger.runs.filter(({ owed, sentAt }) => owed && !sentAt),
          [],
        );
        seen.push(ledger.seen);
      }),
      { seed: 1628, numRuns: 40, endOnFailure: true, unbiased: true },
    );
    for (const kind of ["finished", "late", "restored"])
      assert.ok(seen.filter((counts) => counts[kind]).length >= 10, `Too few scripts had a ${kind} message`);
  });
});
