const assert = require("node:assert/strict");
const { useAppliance } = require("../support/appliance");
const { offline } = require("../support/example-stories");

describe("the examples that are fed over MQTT", () => {
  const rig = useAppliance();
  const { flow, after, press } = rig;

  /** Gives the function that publishes to the example's subscription. */
  async function start(name, mostNodes, device) {
    const nodes = offline(require(`../../examples/${name}.json`));
    assert.ok(nodes.filter(({ z }) => z).length <= mostNodes);
    await flow.load(
      nodes.map((node) => {
        if (node.type === "led1628-device") return { ...node, ...device, id: "panel", timeZone: "UTC" };
        return node.device ? { ...node, device: "panel" } : node;
      }),
    );
    await rig.tick(200);
    const subscription = nodes.find(({ type }) => type === "mqtt in");
    return (topic, payload) => {
      assert.match(topic, new RegExp(`^${subscription.topic.replace("+", "[^/]+")}$`));
      flow.node(subscription.id).send({ topic, payload });
    };
  }
  const payloadsOf = (messages) => messages.map(({ payload }) => payload);

  it("whole-house shows every sensor, labelled, beside the clock", async () => {
    const publish = await start("whole-house", 3);
    publish("home/hall/temperature", 21.46);
    publish("home/shed/temperature", "unavailable");
    for (const [ms, text] of [
      [0, "07:30"],
      [5000, "hall"],
      [1000, "21.5°"],
      [3000, "shed"],
      [1000, "----"],
      [3000, "07:30"],
    ])
      await after(ms, text);
  });

  it("remote-panel shows what another Node-RED sends, and reports its keys", async () => {
    const publish = await start("remote-panel", 5);
    const out = flow.record("remote-out");
    publish("panel/show/Out", "21.5 °C");
    await after(0, "21.5°");
    publish("panel/show/door", { text: "OPEn", hold: true });
    await after(0, "door");
    await after(1000, "OPEn");
    for (const key of ["ok", "up"]) await press(key);
    await after(0, "21.5°");
    assert.deepEqual(
      out.map(({ topic, payload }) => [topic, payload]),
      [["panel/key/up", "click"]],
    );
    rig.clock.jump(600_000);
    await after(100, "----");
  });

  it("player shows the time, title and disc, and sets the volume and source", async () => {
    const publish = await start("player", 12);
    const [volumes, sources] = [flow.record("player-set-volume"), flow.record("player-set-source")];
    publish("player/track", { duration: 215, elapsed: 83 });
    publish("player/state", "playing");
    publish("player/title", "Help me");
    publish("player/volume", 40);
    publish("player/source", "AUX");
    await rig.tick();
    await after(0, "Help me");
    await after(5000, "1:28");
    assert.equal(rig.device.readout.indicators.wifi, "spin");
    publish("player/state", "paused");
    await press("up");
    await after(1000, "42");
    await press("menu");
    await after(0, "Radio");
    await after(9000, "1:28");
    assert.deepEqual(
      [payloadsOf(volumes), payloadsOf(sources), rig.device.readout.indicators.wifi],
      [[42], ["Radio"], false],
    );
    // A seek during a pause.
    publish("player/track", { duration: 215, elapsed: 10 });
    publish("player/state", "paused");
    await rig.tick();
    await after(5000, "0:10");
    publish("player/state", "offline");
    await after(0, "");
  });
});
