const assert = require("node:assert/strict");
const example = require("../../examples/home-assistant.json");
const { startBroker } = require("../support/broker");
const { digitsOf } = require("../support/device");
const { eventually } = require("../support/eventually");
const { bytesOf } = require("../support/segments");
const { startServer } = require("../support/server");

const PANEL = "led1628-example-panel";
const WIRING = {
  digits: [{ a: [1, 1] }],
  indicators: { "a/#+{{ 1 }}": [2, 1], old: [2, 2] },
  keys: { "{% k %}": [1, 1], gone: [2, 1] },
};

// Option names and defaults are those of Home Assistant's pages on MQTT discovery and on its text, light, switch,
// event and notify platforms. Beyond the example, the test knows only what is announced.
describe("home-assistant, in a real Node-RED on a real broker", function () {
  this.timeout(120_000);
  let broker, server;
  const launch = (flows) =>
    startServer({ flows, settings: { mqttReconnectTime: 100, runtimeState: { enabled: true } } });
  const flowsWith = (changes = {}, more = []) => [
    ...example.map((node) => ({
      ...node,
      ...(node.type === "mqtt-broker" && { port: broker.port }),
      ...changes[node.id],
    })),
    { id: "write", type: "led1628-display-write", z: "ha", x: 1, y: 1, device: PANEL, wires: [] },
    ...more,
  ];
  const names = () => [...broker.entities.values()].map(({ name }) => name);
  const entity = (name, device = "Example panel") =>
    eventually(
      () =>
        [...broker.entities.values()].find((one) => one.name === name && one.device.name === device) ??
        assert.fail(name),
    );
  const holds = (topic, payload) => eventually(() => assert.equal(broker.retained.get(topic), payload));
  const available = ({ availability }, expected) =>
    eventually(() =>
      assert.equal(
        availability.every(({ topic }) => broker.retained.get(topic) === "online"),
        expected,
      ),
    );
  const shows = (text, id = PANEL) =>
    eventually(async () => assert.deepEqual(digitsOf(await server.device(id)), bytesOf(text)));
  async function deploy(flows, type) {
    await server.deploy(flows, type);
    await eventually(async () => assert.match((await server.status("ha-out")).text, /\.connected$/));
  }

  before(async () => (server = await launch([])));
  beforeEach(async () => {
    broker = await startBroker();
    await server.probe("forget");
    await deploy(flowsWith());
    await eventually(async () => assert.match((await server.status("ha-bridge")).text, /^announced/));
  });
  afterEach(async () => {
    await server.deploy([]);
    await broker.stop();
  });
  after(() => server.stop());

  it("is at most four nodes, and announces one device with every state", async () => {
    assert.ok(example.filter(({ z }) => z).length <= 4);
    const all = [...broker.entities.values()];
    const count = (platform) => all.filter((one) => one.platform === platform).length;
    assert.deepEqual(["text", "light", "switch", "event", "notify"].map(count), [1, 1, 6, 5, 1]);
    const [light, key] = [await entity("Brightness"), await entity("ok")];
    assert.deepEqual(
      [light.origin.name, light.device.identifiers.length, light.availability_mode],
      ["@led1628/node-red", 1, "all"],
    );
    assert.deepEqual(key.event_types, ["click", "double", "long"]);
    await available(light, true);
    await holds(light.brightness_state_topic, "4");
    await holds((await entity("heat")).state_topic, "OFF");
  });

  it("obeys commands, and reports what the panel shows, whoever changed it", async () => {
    const [text, light, heat, notify] = await Promise.all(
      ["Display", "Brightness", "heat", "Message"].map((name) => entity(name)),
    );
    await broker.publish(text.command_topic, "21.456 °C");
    await holds(text.state_topic, "21.5°");
    await server.send("write", { text: "HELP", indicators: { heat: "blink" } });
    await holds(text.state_topic, "HELP");
    await holds(heat.state_topic, "ON");
    await broker.publish(heat.command_topic, "OFF");
    await holds(heat.state_topic, "OFF");
    await broker.publish(light.brightness_command_topic, String(light.brightness_scale));
    await broker.publish(light.command_topic, "OFF");
    await holds(light.state_topic, "OFF");
    await holds(light.brightness_state_topic, "8");
    await broker.publish(notify.command_topic, "bELL");
    await shows("bELL");

    const key = await entity("ok");
    await server.json("POST", `led1628/devices/${PANEL}/keys`, { key: "ok", down: true });
    await eventually(() =>
      assert.deepEqual(
        broker.log.filter(({ topic }) => topic === key.state_topic),
        [{ topic: key.state_topic, payload: '{"event_type":"long"}', retain: false }],
      ),
    );
  });

  it("refuses a bad command, and does not replay a retained one", async () => {
    const [text, light, heat] = await Promise.all(
      ["Display", "Brightness", "heat"].map((name) => entity(name)),
    );
    await broker.publish(text.command_topic, "11", true);
    await shows("__11");
    await server.send("write", 22);
    await deploy(flowsWith());
    await eventually(async () => {
      await broker.publish(heat.command_topic, "maybe");
      assert.match((await server.seen()).errors[0].message, /"heat" must be ON or OFF/);
    });
    await broker.publish(light.brightness_command_topic, "99");
    await eventually(async () =>
      assert.match((await server.seen()).errors.at(-1).message, /Brightness must be/),
    );
    const state = await server.device(PANEL);
    assert.deepEqual([digitsOf(state), state.level, state.ram[8]], [bytesOf("__22"), 3, 0]);
  });

  it("announces again at Home Assistant's birth, and to a broker that has forgotten all", async () => {
    broker.entities.clear();
    await broker.publish("homeassistant/status", "online");
    const text = await entity("Display");
    await broker.stop();
    await eventually(async () => assert.match((await server.status("ha-bridge")).text, /^waiting for MQTT/));
    await server.send("write", 7);
    broker = await startBroker(broker.port);
    await available(await entity("Display"), true);
    await holds(text.state_topic, "7");
  });

  it("is unavailable with a faulty panel, a wrong setting, stopped flows or a dead Node-RED", async () => {
    const text = await entity("Display");
    for (const fault of [{ stb: 1, clk: 2, dio: 3, gpiochip: "no-such-controller" }, { stb: "x" }]) {
      await deploy(flowsWith({ [PANEL]: fault }));
      await available(text, false);
      await deploy(flowsWith());
      await available(text, true);
    }
    for (const state of ["stop", "start"]) {
      await server.json("POST", "flows/state", { state });
      await available(text, state === "start");
    }
    await server.stop("SIGKILL");
    await available(text, false);
    server = await launch([]);
  });

  it("keeps ids through renames, keeps names as text, and leaves no ghosts", async () => {
    const withWiring = (panel, name) =>
      flowsWith({ [PANEL]: { panel, name }, "ha-bridge": { panelId: "hall" } });
    await deploy(withWiring(WIRING, "Hall"));
    await eventually(() =>
      assert.deepEqual(names(), [
        "Display",
        "Message",
        "Brightness",
        "a/#+{{ 1 }}",
        "old",
        "{% k %}",
        "gone",
      ]),
    );
    const ids = [...broker.entities.keys()];
    assert.doesNotMatch(
      JSON.stringify([...broker.entities.values()].map((one) => ({ ...one, name: "" }))),
      /[#+]|\{\{|\{%/,
    );

    await deploy(withWiring({ ...WIRING, indicators: { new: [2, 1] } }, "Loft"), "nodes");
    await eventually(() => assert.deepEqual([...broker.entities.keys()], ids.toSpliced(4, 1)));
    // What a restart removed is known only from the broker.
    await server.stop();
    server = await launch(withWiring({ ...WIRING, keys: { k: [1, 1] } }, "Loft"));
    await eventually(() => assert.deepEqual([...broker.entities.keys()].sort(), ids.slice(0, -1).sort()));

    await server.deploy([]);
    await eventually(() =>
      assert.deepEqual([names(), [...broker.retained.keys()]], [[], ["homeassistant/led1628/status"]]),
    );
  });

  it("keeps two panels apart", async () => {
    const second = [
      { id: "panel2", type: "led1628-device", name: "Second" },
      {
        id: "bridge2",
        type: "led1628-home-assistant",
        z: "ha",
        x: 1,
        y: 1,
        device: "panel2",
        wires: [["ha-out"]],
      },
    ];
    await deploy(flowsWith({ "ha-in": { wires: [["ha-bridge", "bridge2"]] } }, second));
    await broker.publish((await entity("Display", "Second")).command_topic, "22");
    await shows("__22", "panel2");
    await shows("____");
    assert.equal(broker.entities.size, 14 + 3);
  });
});
