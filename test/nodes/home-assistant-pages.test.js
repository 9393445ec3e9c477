const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");

describe("Home Assistant's page", () => {
  const rig = useAppliance();
  const { flow } = rig;
  const topicOf = (id, end) => `homeassistant/led1628/hall/${id}/${end}`;
  async function start() {
    await flow.load([
      { id: "tab", type: "tab" },
      { id: "panel", type: "led1628-device", panel: "demo", timeZone: "Europe/Berlin" },
      node("n", "home-assistant", { panelId: "hall", pages: "Sensor", wires: [["out"]] }),
      { id: "out", type: "helper", z: "tab" },
    ]);
    await rig.tick();
  }
  async function readsAs(payload, id = "page_1") {
    flow.send("n", payload, { topic: topicOf(id, "set") });
    await rig.tick(200);
    return rig.device.readout.text.trim();
  }
  const warnings = () => flow.calls("n", "warn").filter((text) => !/mqtt out/.test(text));

  // prettier-ignore
  const RULES = {
    "takes a number and its words for a reading": {
      "8432 steps": "8432", "3 people": "3", "1 person": "1", "12 unread messages": "12", "3 to-dos": "3", "-4 points": "-4",
      "2.5 floors": "2.5", "8 432 steps": "8432", "8432steps": "8432", "42 步": "42", "7 Schritte/Tag": "7", "35 PM2.5": "35",
      "1234 ★": "1234", "12345 steps": "----", "3 million steps": "----", "21.46 °C": "21.5°", "7.10": "7.10", "007": "007",
    },
    "shows dashes for no value, whatever its unit": {
      "unavailable steps": "----", "unknown people": "----", "unavailable unread messages": "----", None: "----",
      "None steps": "----", "nan steps": "----", "unknown °C": "----", Unavailable: "----",
    },
    "shows a timestamp as a time of day in the device's zone": {
      "2026-12-21T06:30:00+00:00": "07:30", "2026-07-01T19:05:59.123456+00:00": "21:05", "2026-12-21 18:45:00": "18:45",
      "2026-12-21T23:30:00Z": "00:30", "1797834600": "07:30", "18:45:00": "18:45", "10:15 PM": "22:15", "1:25:00": "85:00",
      "1970-01-01T00:00:00+00:00": "----", "3000000000": "----",
    },
    "leaves other text alone": {
      "Unknown artist": "Unknown artist", "None of them": "None of them", offline: "offline", "5G": "5G", "7:05": "7:05",
      "192.168.1.20": "192.168.1.20", "2026-12-24": "2026-12-24", "3 of 5": "3 of 5", "Level 42": "Level 42",
    },
  };
  for (const [rule, expected] of Object.entries(RULES)) {
    it(rule, async () => {
      await start();
      const shown = {};
      for (const payload of Object.keys(expected)) shown[payload] = await readsAs(payload);
      assert.deepEqual(shown, expected);
    });
  }

  it("reports the state as it was sent, which the blueprint compares", async () => {
    await start();
    const sent = flow.record("out");
    for (const payload of ["3 to-dos", "2026-12-21T06:30:00+00:00"]) {
      await readsAs(payload);
      assert.equal(sent.findLast(({ topic }) => topic === topicOf("page_1", "state")).payload, payload);
    }
  });

  it("never keeps an old value for one that is refused", async () => {
    await start();
    for (const payload of ["x".repeat(1001), { temperature: 4 }, '{"temperature": 4}']) {
      assert.equal(await readsAs("12"), "12");
      assert.equal(await readsAs(payload), "----");
    }
    assert.equal(flow.calls("n", "error").length, 3);
  });

  for (const id of ["page_1", "display", "message"]) {
    it(`warns once of a number that does not fit, as ${id}`, async () => {
      await start();
      for (let count = 0; count < 3; count++) assert.equal(await readsAs("12345.6 W", id), "----");
      assert.deepEqual(warnings(), ['Cannot show "12345.6 W" on 4 digits; showing ----']);
    });
  }

  it("warns of a doubtful comma before words", async () => {
    await start();
    await readsAs("8,432 steps");
    assert.match(warnings().join(), /"8,432 steps" is read as 8.432/);
  });
});
