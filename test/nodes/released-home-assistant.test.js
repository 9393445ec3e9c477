const assert = require("node:assert/strict");
const { once } = require("node:events");
const net = require("node:net");
const example = require("../released/0.1.0/examples/home-assistant.json");
const { eventually } = require("../support/eventually");
const { useFlows } = require("../support/flow");

// Field names are those of home-assistant.io/integrations/text.mqtt, light.mqtt and device_trigger.mqtt.
// The MQTT client and the broker need real timers.
describe("the Home Assistant example of 0.1.0", () => {
  const flow = useFlows();

  it("announces itself and answers, through a real broker", async () => {
    const { Aedes } = await import("aedes");
    const broker = await Aedes.createBroker();
    const server = net.createServer(broker.handle).listen(0, "127.0.0.1");
    await once(server, "listening");
    const seen = new Map();
    broker.on("publish", ({ topic, payload, retain }) => seen.set(topic, { text: String(payload), retain }));
    const publish = (topic, payload) => broker.publish({ topic, payload, qos: 0 }, () => {});
    const hears = (topic, text) => eventually(() => assert.equal(seen.get(topic)?.text, text), 5000);
    const address = { broker: "127.0.0.1", port: server.address().port };
    try {
      await flow.load(example.map((node) => (node.type === "mqtt-broker" ? { ...node, ...address } : node)));
      const announced = (component) =>
        [...seen]
          .filter(
            ([topic, { retain }]) =>
              retain && new RegExp(`^homeassistant/${component}/[\\w-]+/[\\w-]+/config$`).test(topic),
          )
          .map(([, { text }]) => JSON.parse(text));
      await eventually(() => assert.equal(announced("device_automation").length, 15), 5000);

      // From here on the test knows only what Home Assistant would: the discovery messages.
      const [[text], [light], triggers] = ["text", "light", "device_automation"].map(announced);
      await hears(text.availability_topic, "online");
      assert.notEqual(text.unique_id, light.unique_id);
      publish(text.command_topic, "21°C");
      await flow.shows("ha-panel", "21°C");
      await hears(text.state_topic, "21°C");
      publish(light.brightness_command_topic, String(light.brightness_scale));
      await hears(light.brightness_state_topic, "8");
      await hears(light.state_topic, "ON");
      publish(light.command_topic, "OFF");
      await hears(light.state_topic, "OFF");
      assert.equal((await flow.state("ha-panel")).on, false);

      assert.equal(new Set(triggers.map(({ type, subtype }) => type + subtype)).size, 15);
      for (const { automation_type, device } of triggers)
        assert.deepEqual([automation_type, device], ["trigger", text.device]);
      const longOk = triggers.find(({ type, subtype }) => type === "button_long_press" && subtype === "ok");
      await flow.setKey("ha-panel", "ok", true);
      await hears(longOk.topic, longOk.payload);
    } finally {
      await flow.helper.clearFlows();
      broker.close();
      server.close();
    }
  });
});
