const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

describe("brightness at night", () => {
  const rig = useAppliance();
  const { flow } = rig;
  const NIGHT = { nightFrom: "22:30", nightUntil: "7:00", nightLevel: 2 };
  const flows = (settings, ...others) => [
    ...flowWith(
      "brightness",
      { ...NIGHT, ...settings },
      { timeZone: "Europe/Berlin", brightness: 6, refreshMs: 0 },
    ),
    ...others,
  ];
  const setTime = (time) => rig.setTime(`2026-12-21T${time}+01:00`);
  async function levelAfter(ms, expected) {
    await rig.tick(ms);
    const { on, level } = rig.device.state;
    assert.equal(on ? level + 1 : 0, expected);
  }

  it("dims and brightens on the minute, back to the level of the day", async () => {
    setTime("22:29:58");
    await flow.load(flows());
    flow.send("n", 8);
    await levelAfter(1999, 8);
    await levelAfter(1, 2);
    setTime("06:59:58");
    await levelAfter(1999, 2);
    await levelAfter(1, 8);
  });

  it("starts dark at night, with no flash of the day's level", async () => {
    setTime("03:00:00");
    await flow.load(flows({ nightLevel: 0 }));
    await levelAfter(0, 0);
    const frames = rig.device.parts.driver.recentFrames(false);
    assert.ok(frames.length && !frames.some(({ frame }) => frame[0] === 0x8d));
    setTime("12:00:00");
    await levelAfter(1000, 6);
  });

  it("holds any node's message through the night and its deploys, but not into the day or the next night", async () => {
    setTime("23:00:00");
    const both = flows({}, node("other", "brightness"));
    await flow.load(both);
    flow.send("other", 8);
    await levelAfter(60_000, 8);
    await flow.deploy(both);
    await levelAfter(1000, 8);
    setTime("07:00:00");
    await levelAfter(1000, 6);
    setTime("23:00:00");
    await levelAfter(1000, 2);
  });

  it("takes hours within one day, and two nodes' nights in a row", async () => {
    setTime("19:00:00");
    await flow.load(
      flows({}, node("evening", "brightness", { nightFrom: "8 pm", nightUntil: "22:30", nightLevel: 4 })),
    );
    for (const [time, level] of [
      ["19:59", 6],
      ["20:00", 4],
      ["22:30", 2],
      ["07:00", 6],
    ]) {
      setTime(time);
      await levelAfter(1000, level);
    }
  });

  it("stays bright while the clock is unset, and ends with its node", async () => {
    rig.setTime("1970-01-01T00:00:20Z");
    await flow.load(flows());
    await levelAfter(1000, 6);
    setTime("23:00:00");
    await levelAfter(1000, 2);
    await flow.deploy(flows({ d: true }));
    await levelAfter(0, 6);
  });

  for (const [settings, cause] of [
    [{ nightUntil: "" }, /Set both nightFrom and nightUntil/],
    [{ nightUntil: "22:30" }, /must be different times/],
    [{ nightFrom: "25:00" }, /nightFrom must be a time of day/],
    [{ nightFrom: "2026-12-21T22:00Z" }, /nightFrom must be a time of day/],
    [{ nightFrom: "21.12.2026 22:00" }, /nightFrom must be a time of day/],
    [{ nightFrom: "1797838200" }, /nightFrom must be a time of day/],
    [{ nightLevel: 9 }, /nightLevel must be/],
  ]) {
    it(`is red with ${JSON.stringify(settings)}`, async () => {
      await flow.load(flows(settings));
      assert.match(rig.status("n"), cause);
    });
  }
});
