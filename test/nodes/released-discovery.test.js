const assert = require("node:assert/strict");
const { startBroker } = require("../support/broker");
const { eventually } = require("../support/eventually");
const { useFlows } = require("../support/flow");

for (const release of ["0.2.0", "0.3.0"]) {
  describe(`the Home Assistant example of ${release}`, () => {
    const released = require(`../released/${release}/discovery.json`);
    const example = require(`../released/${release}/examples/home-assistant.json`);
    const flow = useFlows();

    for (const [name, { device, configTopic, config, retainedTopics }] of Object.entries(released.panels)) {
      it(`keeps its entities' ids and topics: ${name}`, async () => {
        const broker = await startBroker();
        const changes = {
          "mqtt-broker": { port: broker.port },
          "led1628-device": { ...device, name: released.deviceName },
          "led1628-home-assistant": released.node,
        };
        try {
          await flow.load(example.map((node) => ({ ...node, ...changes[node.type] })));
          await eventually(() => {
            const announced = JSON.parse(broker.retained.get(configTopic));
            assert.deepEqual(announced.device.identifiers, config.device.identifiers);
            for (const [id, component] of Object.entries(config.components)) {
              // An automation names a trigger by its type and subtype, and not by its component id.
              const isSame = ({ type, subtype }) => type === component.type && subtype === component.subtype;
              const now = component.subtype ? broker.triggers().find(isSame) : announced.components[id];
              assert.deepEqual({ ...now, ...component }, now, id);
            }
            const published = broker.log.map(({ topic }) => topic);
            assert.deepEqual(
              retainedTopics.filter((topic) => !published.includes(topic)),
              [],
            );
          }, 10_000);
        } finally {
          await flow.helper.clearFlows();
          await broker.stop();
        }
      });
    }
  });
}
