// What a user does with each released example, and sees.
const assert = require("node:assert/strict");
const { playerOf } = require("./player");

const PANEL = "led1628-example-panel";

/** By release, then by example. Each story begins with its flow started. */
function storiesOf(flow, time) {
  const { press, click, marksOf } = playerOf(flow, time);
  const unchanged = {
    async "panel-state"() {
      const states = flow.record("state-log");
      click("state-ask");
      await time.tick(0);
      assert.deepEqual([states.at(-1).payload.text, states.at(-1).payload.health], ["HELO", "ok"]);
    },

    async "first-steps"() {
      click("steps-number");
      await press(PANEL, "up");
      await flow.shows(PANEL, "uP__");
      await time.tick(1000);
      await flow.shows(PANEL, "21.46");
      assert.equal((await flow.state(PANEL)).level, 4);
    },

    async readings() {
      await flow.shows(PANEL, "21.5°");
      click("readings-cold");
      await flow.shows(PANEL, "-13°");
      click("readings-dead");
      await flow.shows(PANEL, "----");
    },

    async "raw-commands"() {
      click("raw-fixed");
      await flow.shows(PANEL, "A8.8.F");
      assert.deepEqual((await flow.state(PANEL)).violations, []);
    },
  };

  return {
    "0.2.0": {
      ...unchanged,

      async clock() {
        flow.node("clock-tick").send({ payload: new Date(2026, 0, 1, 6, 45).getTime() });
        click("clock-night");
        await flow.shows(PANEL, "0645");
        assert.equal((await flow.state(PANEL)).level, 0);
      },

      async icons() {
        click("icons-low");
        await time.tick(0);
        assert.equal(await marksOf(PANEL), 0x88);
      },

      async pages() {
        await press(PANEL, "menu");
        await flow.shows(PANEL, "21.5°");
      },

      async thermostat() {
        await flow.shows(PANEL, "20.4°");
        assert.equal(await marksOf(PANEL), 0);
        await press(PANEL, "up", 780);
        await flow.shows(PANEL, "21.0°");
        await time.tick(2000);
        await flow.shows(PANEL, "20.4°");
        assert.equal(await marksOf(PANEL), 0x40);
      },

      async "kitchen-timer"() {
        await flow.shows(PANEL, "0000");
        for (const key of ["up", "up", "down"]) await press(PANEL, key);
        await time.tick(15_000);
        await flow.shows(PANEL, "0045");
        await time.tick(46_000);
        assert.equal(flow.node(PANEL).device.readout.text, "End");
        await press(PANEL, "power");
        await flow.shows(PANEL, "0000");
      },
    },
    "0.3.0": {
      ...unchanged,

      async clock() {
        assert.match(flow.node(PANEL).device.readout.text, /^\d\d:\d\d$/);
      },

      async icons() {
        assert.equal(await marksOf(PANEL), 0x80);
        click("icons-off");
        await time.tick(0);
        assert.equal(await marksOf(PANEL), 0);
      },

      async sensors() {
        flow.node("sensors-inside-in").send({ payload: 21.46 });
        flow.node("sensors-outside-in").send({ payload: "unavailable" });
        const seen = [];
        for (const ms of [5000, 1000, 3000, 1000, 3000]) {
          await time.tick(ms);
          seen.push(flow.node(PANEL).device.readout.text.replace(/^\d\d:\d\d$/, "the time"));
        }
        assert.deepEqual(seen, ["In", "21.5°", "Out", "----", "the time"]);
      },

      async thermostat() {
        await flow.shows(PANEL, "20.4°");
        const relay = flow.record("thermostat-relay");
        await press(PANEL, "up", 780);
        await flow.shows(PANEL, "21.0°");
        await time.tick(2000);
        await flow.shows(PANEL, "20.4°");
        assert.equal(relay.at(-1).payload, "ON");
      },

      async "kitchen-timer"() {
        for (const key of ["up", "up", "down"]) await press(PANEL, key);
        await time.tick(15_000);
        await flow.shows(PANEL, "_045");
        await press(PANEL, "ok");
        await time.tick(5000);
        await flow.shows(PANEL, "_045");
        await press(PANEL, "ok");
        await time.tick(46_000);
        assert.equal(flow.node(PANEL).device.readout.text, "0:00");
        await press(PANEL, "power", 800);
        assert.equal(flow.node(PANEL).device.readout.text, "");
      },
    },
  };
}

/** A flow whose MQTT nodes connect to nothing. */
const offline = (nodes) =>
  nodes.map((node) => (node.type === "mqtt-broker" ? { ...node, autoConnect: false } : node));

module.exports = { offline, storiesOf };
