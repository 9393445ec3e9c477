// The examples whose jobs take a wall clock, or a Pi that loses its power.
const assert = require("node:assert/strict");
const { offline } = require("../support/example-stories");
const { useModelPi } = require("../support/model-pi");

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const PANEL = "led1628-example-panel";

describe("an example, as its user works it:", () => {
  const pi = useModelPi();
  const { flow } = pi.rig;
  const device = () => flow.node(PANEL).device;
  const text = () => device().readout.text;
  const setClock = (time) => pi.setTrueTime(`2026-12-21T${time}Z`);

  function boot(name, options) {
    const nodes = offline(require(`../../examples/${name}.json`)).map((node) =>
      node.id === PANEL ? { ...node, timeZone: "UTC", refreshMs: 0 } : node,
    );
    return pi.boot([...nodes, { id: "out", type: "helper", z: nodes[0].id }], options);
  }
  async function press(...keys) {
    for (const key of keys) {
      for (const down of [true, false]) {
        device().emulator.setKey(...device().panel.findKey(key), down);
        await pi.rig.tick(60);
      }
    }
  }
  /** As if the broker had delivered it to this `mqtt in`. */
  async function publish(id, payload) {
    flow.node(id).send({ payload });
    await pi.rig.tick(20);
  }
  /** Moves all clocks on without running each key poll on the way. */
  async function skip(ms) {
    pi.rig.clock.jump(ms);
    await pi.run(SECOND);
  }

  describe("the alarm clock", () => {
    const isRinging = () => /^alar/.test(text());
    const isOn = () => device().readout.indicators.alarm;
    async function runTo(time) {
      await skip(Date.parse(`2026-12-21T${time}Z`) - pi.now());
    }
    beforeEach(async () => {
      setClock("06:00:00");
      await boot("alarm-clock");
      await pi.run(4 * SECOND);
    });

    it("is set on its keys, rings until a key, snoozes, and ends with ok", async () => {
      await press("up");
      assert.deepEqual([text(), isOn()], ["06:00", false]);
      await press("menu", "down", "down", "down", "up");
      await pi.run(1500);
      assert.deepEqual([text(), isOn()], ["06:58", true]);
      await runTo("06:57:58");
      assert.equal(text(), "06:57");
      await runTo("06:58:00");
      await runTo("07:03:00");
      assert.ok(isRinging(), text());

      await press("power");
      assert.deepEqual([text(), isOn()], ["07:03", true]);
      await runTo("07:11:55");
      assert.equal(text(), "07:11");
      await runTo("07:12:02");
      assert.ok(isRinging(), text());
      await press("ok");
      await runTo("07:30:00");
      assert.deepEqual([text(), isOn()], ["07:30", true]);
    });

    it("is switched on its key, outlives a power cut, and ends a snooze when it is switched off", async () => {
      await press("power");
      await pi.run(3 * SECOND);
      await pi.cutPower();
      await boot("alarm-clock", { offMs: 62 * MINUTE });
      await pi.run(4 * SECOND);
      assert.ok(isRinging(), text());
      await press("up", "power");
      assert.deepEqual([text(), isOn()], ["OFF", false]);
      await runTo("07:20:00");
      assert.equal(text(), "07:20");
    });
  });

  describe("the alert", () => {
    /** What the panel reads as in the next five seconds. */
    async function watch() {
      const seen = new Set();
      for (let step = 0; step < 10; step++) {
        await pi.run(500);
        seen.add(text());
      }
      return [...seen].sort();
    }
    beforeEach(() => boot("alert"));

    it("holds a reading over the limit until a key, though the next one is fine", async () => {
      await publish("alert-in", 8);
      assert.deepEqual(await watch(), ["8°C"]);
      await publish("alert-in", 8.5);
      await publish("alert-in", 4.5);
      await skip(30 * MINUTE);
      assert.deepEqual(await watch(), ["8.5°C", "ALrt"]);
      await press("ok");
      assert.deepEqual(await watch(), ["4.5°C"]);
    });

    for (const [payload, shown] of [
      ["15.0 °C", "15.0°"],
      ["15,5", "15.5°"],
      ["unavailable", "----"],
      [{ temperature: 15 }, "----"],
    ]) {
      it(`is raised by ${JSON.stringify(payload)}`, async () => {
        await publish("alert-in", payload);
        await publish("alert-in", "");
        assert.deepEqual(await watch(), [shown, "ALrt"]);
      });
    }

    it("shows dashes for a sensor that never speaks, and for one that falls silent", async () => {
      await skip(HOUR);
      assert.equal(text(), "----");
      await publish("alert-in", 4.5);
      assert.equal(text(), "4.5°C");
      await skip(HOUR);
      assert.equal(text(), "----");
    });
  });

  it("the motion sensor's panel is dark without motion, is woken by a key, and is dim at night", async () => {
    const seen = [];
    const look = () => seen.push(device().state.on ? device().state.level + 1 : 0);
    await boot("motion");
    for (const time of ["12:00:00", "23:00:00"]) {
      setClock(time);
      await pi.run(2 * SECOND);
      for (const payload of ["ON", "OFF"]) {
        await publish("motion-in", payload);
        look();
      }
      await press("ok");
      await pi.run(9 * SECOND);
      look();
      assert.equal(text(), time.slice(0, 5));
      await pi.run(2 * SECOND);
      look();
    }
    assert.deepEqual(seen, [4, 0, 4, 0, 1, 0, 1, 0]);
  });

  it("the thermostat's panel publishes what its keys set and it shows, and nothing else", async () => {
    await boot("thermostat");
    const published = flow.record("thermostat-out");
    await publish("thermostat-sensor", "15.0 °C");
    await publish("thermostat-state", "22.0 °C");
    assert.equal(text(), "15.0°");
    await press("up");
    assert.equal(text(), "22.5°");
    await publish("thermostat-state", 0);
    await skip(HOUR);
    assert.deepEqual([text(), published.map(({ payload }) => payload)], ["----", [22.5]]);

    await pi.cutPower();
    await boot("thermostat");
    const afterCut = flow.record("thermostat-out");
    await pi.run(5 * SECOND);
    assert.deepEqual(afterCut, []);
  });
});
