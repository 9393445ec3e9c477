const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const yaml = require("js-yaml");
const example = require("../../examples/home-assistant.json");
const { startBroker } = require("../support/broker");
const { digitsOf } = require("../support/device");
const { eventually } = require("../support/eventually");
const { flowWith, useFakeTime, useFlows } = require("../support/flow");
const { bytesOf } = require("../support/segments");
const { startServer } = require("../support/server");

const PANEL = "led1628-example-panel";
const WILL = "homeassistant/led1628/status";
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
  const payloadsOn = (topic) => broker.log.filter((one) => one.topic === topic).map(({ payload }) => payload);
  const setKey = (key, down) => server.json("POST", `led1628/devices/${PANEL}/keys`, { key, down });
  const warnings = (from = 0) =>
    server
      .log()
      .slice(from)
      .match(/(?<=\[warn\] \[led1628-home-assistant).*/g) ?? [];
  const wired = (id, type, next, more) => ({ id, type, z: "ha", x: 1, y: 1, wires: [[next]], ...more });
  /** Runs `action`, and waits for the announcement that follows, which ends on the last will's topic. */
  async function announcedAfter(action) {
    const count = () => payloadsOn(WILL).filter((payload) => payload === "online").length;
    const before = count();
    await action();
    await eventually(() => assert.ok(count() > before));
  }
  async function restart(flows) {
    await server.stop();
    await announcedAfter(async () => (server = await launch(flows)));
  }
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

  it("is three nodes, and announces one device with every state and no warning", async () => {
    assert.equal(example.filter(({ z, type }) => z && type !== "comment").length, 3);
    assert.deepEqual(warnings(), []);
    const all = [...broker.entities.values()];
    const count = (platform) => all.filter((one) => one.platform === platform).length;
    assert.deepEqual(["text", "light", "switch", "event", "notify"].map(count), [1, 1, 6, 5, 2]);
    const [light, key] = [await entity("Brightness"), await entity("ok")];
    assert.deepEqual(
      [light.origin.name, light.device.identifiers.length, light.availability_mode],
      ["@led1628/node-red", 1, "all"],
    );
    assert.deepEqual(key.event_types, ["click", "double", "long"]);
    await available(light, true);
    await holds(light.brightness_state_topic, "4");
    await holds((await entity("heat")).state_topic, "OFF");
    // An empty payload would clear the retained state, which Home Assistant reads as unknown.
    await holds((await entity("Display")).state_topic, " ");
  });

  it("serves a TM1637: its model, digits and keys", async () => {
    await announcedAfter(() => deploy(flowsWith({ [PANEL]: { chip: "TM1637", panel: "tm1637-6-keys" } })));
    const [text, key] = [await entity("Display"), await entity("S3")];
    assert.equal(key.device.model, "TM1637");
    await available(text, true);
    await broker.publish(text.command_topic, "21.5");
    await eventually(async () =>
      assert.deepEqual((await server.device(PANEL)).ram, [0, 0, 0, 0x5b, 0x86, 0x6d]),
    );
    await server.json("POST", `led1628/devices/${PANEL}/keys`, { key: "S3", down: true, lease: true });
    await eventually(() => assert.ok(payloadsOn(key.state_topic).length));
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
  });

  it("fires a device trigger for each gesture of a key, and none by itself", async () => {
    const triggers = broker.triggers();
    assert.equal(new Set(triggers.map(({ type, subtype }) => `${type} ${subtype}`)).size, 5 * 5 + 1);
    assert.ok(triggers.every(({ automation_type }) => automation_type === "trigger"));
    const fired = () =>
      broker.log.flatMap(({ topic, payload, retain }) =>
        triggers
          .filter((one) => one.topic === topic && one.payload === payload)
          .map(({ type, subtype }) => `${subtype} ${type}${retain ? " retained" : ""}`),
      );
    await announcedAfter(() => broker.startHomeAssistant());
    await announcedAfter(() => deploy(flowsWith()));
    assert.deepEqual(fired(), []);

    await setKey("ok", true);
    await eventually(() =>
      assert.deepEqual(fired().slice(0, 4), ["ok press", "ok long", "ok repeat", "ok repeat"]),
    );
    await setKey("ok", false);
    assert.deepEqual(payloadsOn((await entity("ok")).state_topic), ['{"event_type":"long"}']);
  });

  it("reports an Alert that was dismissed while the broker was away, once it is back", async () => {
    await broker.publish((await entity("Alert")).command_topic, "bELL");
    await shows("bELL");
    await broker.stop();
    await eventually(async () => assert.match((await server.status("ha-bridge")).text, /^waiting for MQTT/));
    await setKey("ok", true);
    await shows("____");
    await setKey("ok", false);
    broker = await startBroker(broker.port);
    const { topic } = await eventually(
      () => broker.triggers().find(({ subtype }) => subtype === "Alert") ?? assert.fail(),
    );
    await eventually(() => assert.deepEqual(payloadsOn(topic), ["dismissed"]));
    await announcedAfter(() => deploy(flowsWith()));
    assert.deepEqual(payloadsOn(topic), ["dismissed"]);
  });

  it("reports only a few of a restless display's states, and confirms its own value at once", async () => {
    const [text, heat] = [await entity("Display"), await entity("heat")];
    for (let count = 1; count <= 16; count++) {
      // The icon's state shows that the change was seen.
      await server.send("write", { number: count, indicators: { heat: count % 2 === 1 } });
      await holds(heat.state_topic, count % 2 ? "ON" : "OFF");
    }
    assert.ok(payloadsOn(text.state_topic).length <= 12);
    await broker.publish(text.command_topic, "HELP");
    await eventually(() => assert.equal(broker.retained.get(text.state_topic), "HELP"), 10_000);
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

  it("is unavailable once the flows stop, through a junction and link nodes too", async () => {
    const text = await entity("Display");
    const flows = flowsWith({ "ha-bridge": { wires: [["junction"]] } }, [
      wired("junction", "junction", "link-out"),
      wired("link-out", "link out", "", { links: ["link-in"], wires: [] }),
      wired("link-in", "link in", "ha-out", { links: ["link-out"] }),
    ]);
    const from = server.log().length;
    await announcedAfter(() => deploy(flows));
    for (const state of ["stop", "start"]) {
      await server.json("POST", "flows/state", { state });
      await available(text, state === "start");
    }
    assert.deepEqual(warnings(from), []);
    await server.deploy([]);
    await eventually(() => assert.deepEqual(names(), []));
  });

  it("is unavailable after a deploy that cannot start, or that leaves the node mute", async () => {
    const text = await entity("Display");
    const missing = [wired("missing", "no-such-type", "write")];
    for (const [flows, type] of [
      [flowsWith({}, missing), "full"],
      [flowsWith({ "ha-bridge": { name: "changed" } }, missing), "nodes"],
      [flowsWith({ "ha-bridge": { prefix: "#" } }), "full"],
      [flowsWith({ "ha-bridge": { wires: [[]] } }), "nodes"],
    ]) {
      await server.json("POST", "flows", flows, { "Node-RED-Deployment-Type": type });
      await available(text, false);
      await announcedAfter(() => deploy(flowsWith()));
      await available(text, true);
    }
  });

  it("does not flap in a normal deploy", async () => {
    const { availability } = await entity("Display");
    for (const [type, changes] of [
      ["full", {}],
      ["flows", { write: { name: "changed" }, "ha-out": { name: "changed" } }],
      ["nodes", { "ha-bridge": { name: "changed" } }],
      ["nodes", { [PANEL]: { flip: true } }],
      ["nodes", { "ha-broker": { name: "changed" } }],
      ["reload", {}],
    ])
      await announcedAfter(() => deploy(flowsWith(changes), type));
    assert.deepEqual(new Set(availability.flatMap(({ topic }) => payloadsOn(topic))), new Set(["online"]));
  });

  it("leaves only the dead one unavailable when two Node-REDs share the last will", async () => {
    const text = await entity("Display");
    // Both run on this machine, so the second needs the id that another machine would give it.
    const other = await launch(flowsWith({ [PANEL]: { name: "Other" }, "ha-bridge": { panelId: "other" } }));
    try {
      const otherText = await entity("Display", "Other");
      await available(otherText, true);
      // A will that both survive, as after a broken connection.
      await announcedAfter(() => broker.publish(WILL, "offline", true));
      await eventually(() => {
        for (const { availability } of [text, otherText])
          assert.deepEqual(payloadsOn(availability[1].topic).slice(-2), ["offline", "online"]);
      });
      await announcedAfter(() => other.stop("SIGKILL"));
      await available(text, true);
      await available(otherText, false);

      // A power cut for both, from which one returns.
      await broker.publish(otherText.availability[1].topic, "online", true);
      await server.stop("SIGKILL");
      await holds(WILL, "offline");
      server = await launch(flowsWith());
      await available(text, true);
      await available(otherText, false);
    } finally {
      await other.stop();
    }
  });

  it("warns of wiring and broker settings that rule out true availability", async () => {
    const change = wired("change", "change", "ha-out", { rules: [] });
    for (const [changes, expected] of [
      [{ "ha-bridge": { wires: [["change"]] } }, /A change node lies between/],
      [{ "ha-bridge": { wires: [[]] } }, /reach no mqtt out/],
      [{ "ha-out": { retain: "true" } }, /Leave its Topic and Retain empty/],
      [
        { "ha-broker": { willTopic: "" } },
        /topic homeassistant\/led1628\/status, payload offline, retain true/,
      ],
      [{ "ha-broker": { willRetain: "false" } }, /lacks this panel's last will/],
      [{ "ha-bridge": { willTopic: "homeassistant/mine" } }, /topic homeassistant\/mine,/],
      [{ "ha-broker": { keepalive: "0" } }, /Keep Alive is 0/],
      [{ "ha-broker": { closeTopic: WILL, closePayload: "offline" } }, /unavailable at each deploy/],
    ]) {
      const from = server.log().length;
      await deploy(flowsWith(changes, [change]));
      await eventually(() => assert.match(warnings(from).join("\n"), expected));
      assert.equal(warnings(from).length, 1);
    }
  });

  describe("with pages", () => {
    const EIGHT_DIGITS = { chip: "TM1638", panel: "tm1638-led-and-key" };
    const withPages = (pages, more) => flowsWith({ [PANEL]: EIGHT_DIGITS, "ha-bridge": { pages }, ...more });
    const set = async (label, value) => broker.publish((await entity(label)).command_topic, value);
    const lit = async () => (await server.device(PANEL)).ram.filter((_, address) => address % 2 === 0);
    const reads = (text) => eventually(async () => assert.deepEqual(await lit(), bytesOf(text)));
    const showsDashes = () =>
      eventually(async () => assert.deepEqual((await lit()).slice(-4), bytesOf("----")));
    let page;
    beforeEach(async () => {
      await announcedAfter(() => deploy(withPages("Out, Hub")));
      page = await entity("Hub");
      await set("Hub", "9.5 °C");
      await reads("Hub_9.5°C");
    });

    it("shows a value by the rules for readings, in turn with the flow's pages, until it is emptied", async () => {
      assert.deepEqual([page.platform, (await entity("Out")).platform], ["text", "text"]);
      await holds(page.state_topic, "9.5 °C");
      for (const [index, dead] of ["unavailable °C", "unavailable", "unknown"].entries()) {
        await set("Hub", dead);
        await showsDashes();
        await eventually(() => assert.equal(broker.retained.get(page.state_topic).trim(), dead));
        assert.doesNotMatch(broker.retained.get(page.state_topic), /^(unavailable|unknown)$/);
        await set("Hub", String(index));
        await reads(`Hub____${index}`);
      }
      await set("Hub", "");
      await reads("________");
      await holds(page.state_topic, " ");
      await server.send("write", { number: 11, pageMs: 100 });
      await reads("______11");
      await set("Hub", "7");
      await reads("Hub____7");
      await set("Hub", "");
      await reads("______11");
    });

    it("shows dashes from when Home Assistant or the broker goes until it gets a new value", async () => {
      await broker.stopHomeAssistant();
      await showsDashes();
      await announcedAfter(() => broker.startHomeAssistant());
      await holds(page.state_topic, "unknown");
      await holds((await entity("Out")).state_topic, " ");
      await showsDashes();
      await set("Hub", "1");
      await reads("Hub____1");
      await broker.stop();
      await showsDashes();
      broker = await startBroker(broker.port);
      await holds(page.state_topic, "unknown");
      await set("Hub", "2");
      await reads("Hub____2");
      // A deploy to a broker that does not answer.
      await server.deploy(withPages("Out, Hub", { "ha-broker": { autoConnect: false } }));
      await showsDashes();
    });

    it("shows dashes if the broker is away from the start, and then drops those that were not in use", async () => {
      await deploy(withPages("Out, Hub", { "ha-bridge": { d: true } }));
      await reads("________");
      await server.deploy(withPages("Out, Hub", { "ha-broker": { autoConnect: false } }));
      await showsDashes();
      await announcedAfter(() => deploy(withPages("Out, Hub")));
      await holds((await entity("Out")).state_topic, " ");
      await reads("Hub_----");
      await set("Hub", "");
      await reads("________");
    });

    it("keeps its value over a deploy but not over a stop, and goes with its label or its node", async () => {
      await announcedAfter(() => deploy(withPages("Hub, Loft")));
      assert.equal((await entity("Hub")).unique_id, page.unique_id);
      await reads("Hub_9.5°C");
      for (const state of ["stop", "start"]) await server.json("POST", "flows/state", { state });
      await holds(page.state_topic, "unknown");
      await showsDashes();
      // A node that starts afresh, as after a restart, learns from the broker which pages were in use.
      await deploy(withPages("Hub, Loft", { "ha-bridge": { d: true } }));
      await reads("________");
      await announcedAfter(() => deploy(withPages("Hub, Loft")));
      await showsDashes();
      await deploy(withPages(""));
      await reads("________");
      await eventually(() => assert.ok(!names().includes("Hub")));
    });
  });

  it("has what the recipes in the docs use", async () => {
    const manual = fs.readFileSync(path.join(__dirname, "../../docs/home-assistant.md"), "utf8");
    const recipes = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => yaml.load(text));
    const announced = broker.triggers().map(({ type, subtype }) => `${subtype} ${type}`);
    const used = recipes
      .flatMap(({ triggers = [] }) => triggers.filter(({ trigger }) => trigger === "device"))
      .map(({ type, subtype }) => `${subtype} ${type}`);
    assert.deepEqual(
      used.filter((name) => announced.includes(name)),
      ["ok click", "Alert dismissed"],
    );

    const { topic } = recipes.find(({ actions }) => actions?.[0].action === "mqtt.publish").actions[0].data;
    const subscriber = wired("timer-in", "mqtt in", "timer", {
      topic,
      broker: "ha-broker",
      datatype: "auto-detect",
    });
    await announcedAfter(() =>
      deploy(flowsWith({}, [subscriber, wired("timer", "led1628-timer", "", { device: PANEL })])),
    );
    // Home Assistant writes finishes_at with whole seconds and an offset.
    await broker.publish(topic, new Date(Date.now() + 599_000).toISOString().replace(/\.\d+Z/, "+00:00"));
    await eventually(async () => assert.match((await server.status("timer")).text, /9:[2-5]\d/));
    await broker.publish(topic, "pause");
    await eventually(async () => assert.match((await server.status("timer")).text, /paused/));
    await broker.publish(topic, "stop");
    await shows("____");
  });

  describe("with a changed wiring", () => {
    const withWiring = (keys, indicators, more) =>
      flowsWith({
        [PANEL]: { panel: { digits: WIRING.digits, keys, indicators } },
        "ha-bridge": { panelId: "hall", ...more },
      });
    /** Waits until Home Assistant has these keys and icons: each name with its unique id and entity id. */
    const has = (expected) =>
      eventually(() => {
        const parts = [...broker.entities.values()].filter(({ platform }) => /event|switch/.test(platform));
        const found = parts.map(({ name, unique_id, entityId }) => [name, `${unique_id} ${entityId}`]);
        assert.deepEqual(Object.fromEntries(found), expected);
      });
    const FIRST = {
      up: "hall_key_ks1_k1 event.up",
      down: "hall_key_ks2_k1 event.down",
      heat: "hall_icon_2_1 switch.heat",
    };
    beforeEach(async () => {
      await deploy(withWiring({ up: [1, 1], down: [2, 1] }, { heat: [2, 1] }));
      await has(FIRST);
    });

    it("follows a swap and a move over a restart, and then a rename", async () => {
      await restart(withWiring({ up: [2, 1], down: [1, 1] }, { heat: [3, 1] }));
      await has(FIRST);
      await setKey("KS2-K1", true);
      await eventually(() =>
        assert.equal(payloadsOn("homeassistant/led1628/hall/key_ks1_k1/state").length, 1),
      );
      await setKey("KS2-K1", false);
      const { topic } = broker.triggers().find(({ type, subtype }) => `${subtype} ${type}` === "up press");
      assert.equal(payloadsOn(topic)[0], "press");
      await broker.publish((await entity("heat")).command_topic, "ON");
      // GRID3, SEG1 is bit 0 of address 4.
      await eventually(async () => assert.equal((await server.device(PANEL)).ram[4], 1));

      // A node that starts on an open connection has missed the retained payload, and must ask for it.
      const renamed = (more) =>
        withWiring({ plus: [2, 1], down: [1, 1] }, { warm: [3, 1], fan: [2, 1] }, more);
      await deploy(renamed({ d: true }), "nodes");
      await deploy(renamed(), "nodes");
      await has({ plus: FIRST.up, down: FIRST.down, warm: FIRST.heat, fan: "hall_icon_2_1_ switch.fan" });
      await eventually(() =>
        assert.deepEqual(
          new Set(broker.triggers().map(({ subtype }) => subtype)),
          new Set(["Alert", "plus", "down"]),
        ),
      );
    });

    it("adds a joined module's keys and icons, and keeps the first module's ids", async () => {
      const flows = withWiring({ up: [1, 1], down: [2, 1] }, { heat: [2, 1] });
      await deploy(flows.map((node) => (node.id === PANEL ? { ...node, modules: 2 } : node)));
      await has({
        ...FIRST,
        "2:up": "hall_key_2_ks1_k1 event.2_up",
        "2:down": "hall_key_2_ks2_k1 event.2_down",
        "2:heat": "hall_icon_9_1 switch.2_heat",
      });
      const pressesOf = (name) => payloadsOn(broker.triggers().find(({ subtype }) => subtype === name).topic);
      for (const key of ["2:up", "down"]) {
        await setKey(key, true);
        await eventually(() => assert.equal(pressesOf(key)[0], "press"));
        await setKey(key, false);
      }
      assert.deepEqual([pressesOf("up"), pressesOf("2:down")], [[], []]);
      await broker.publish((await entity("2:heat")).command_topic, "ON");
      await eventually(async () => {
        const { modules } = await server.device(PANEL);
        assert.deepEqual(
          modules.map(({ ram }) => ram[2]),
          [0, 1],
        );
      });
    });

    it("runs only a renamed key's own automation, over a restart", async () => {
      for (const name of ["down press", "eject press"])
        broker.automate("homeassistant/device/hall/config", name);
      await restart(withWiring({ up: [1, 1], eject: [2, 1] }, { heat: [2, 1] }));
      await eventually(() => assert.ok(broker.triggers().some(({ subtype }) => subtype === "eject")));
      await setKey("eject", true);
      await eventually(() => assert.deepEqual(broker.ran, ["eject press"]));
      await setKey("eject", false);
    });

    it("removes an entity before its replacement comes", async () => {
      await deploy(withWiring({ plus: [1, 1], down: [2, 1] }, { heat: [2, 1] }));
      await has({ plus: FIRST.up, down: FIRST.down, heat: FIRST.heat });
      await deploy(withWiring({ up: [3, 1], down: [2, 1] }, { heat: [2, 1] }));
      await has({ ...FIRST, up: "hall_key_ks3_k1 event.up" });
      assert.equal(broker.triggers().length, 2 * 5 + 1);
    });

    it("leaves no ghost of what was removed while Home Assistant was down", async () => {
      await broker.stopHomeAssistant();
      const flows = withWiring({ up: [1, 1] }, {});
      await announcedAfter(() => deploy(flows));
      // A node that starts afresh finds the pending removals on the broker.
      await deploy(withWiring({ up: [1, 1] }, {}, { d: true }));
      await announcedAfter(() => deploy(flows));
      await has(FIRST);
      await broker.startHomeAssistant();
      await has({ up: FIRST.up });
      await eventually(() =>
        assert.doesNotMatch(broker.retained.get("homeassistant/device/hall/config"), /ks2|icon/),
      );
    });
  });

  it("keeps ids through renames, keeps names as text, and leaves no ghosts", async () => {
    const withWiring = (panel, name) =>
      flowsWith({ [PANEL]: { panel, name }, "ha-bridge": { panelId: "hall" } });
    await deploy(withWiring(WIRING, "Hall"));
    await eventually(() =>
      assert.deepEqual(names(), [
        "Display",
        "Message",
        "Alert",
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
    await eventually(() => assert.deepEqual([...broker.entities.keys()], ids.toSpliced(5, 1)));

    await server.deploy([]);
    await eventually(() => assert.deepEqual([names(), [...broker.retained.keys()]], [[], [WILL]]));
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
    assert.equal(broker.entities.size, 15 + 4);
  });
});

describe("home-assistant, on plain messages with no MQTT nodes", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const CONFIG = "homeassistant/device/hall/config";
  const load = async (settings, device, more = []) => {
    await flow.load([...flowWith("home-assistant", { panelId: "hall", ...settings }, device), ...more]);
    return flow.record("out");
  };

  it("gives the clock and each page a turn, with the label first where both do not fit", async () => {
    await load({ pages: "Hub, Ha" }, {}, [{ id: "clock", type: "led1628-clock", z: "tab", device: "panel" }]);
    flow.send("n", "21.46 °C", { topic: "homeassistant/led1628/hall/page_1/set" });
    flow.send("n", "7", { topic: "homeassistant/led1628/hall/page_2/set" });
    const seen = new Set();
    for (let step = 0; step < 32; step++) {
      await time.tick(500);
      seen.add(digitsOf(await flow.state("panel")).join());
    }
    for (const text of ["Hub_", "21.5°"]) assert.ok(seen.delete(bytesOf(text).join()), text);
    const numerals = bytesOf("0123456789");
    const endsIn = (count) => (digits) =>
      digits
        .split(",")
        .slice(-count)
        .every((cell) => numerals.includes(cell & 0x7f));
    assert.ok([...seen].some(endsIn(3)), "the clock");
    assert.ok(
      [...seen].some(
        (digits) => digits.startsWith(`${bytesOf("H")},`) && digits.endsWith(`,0,${bytesOf("7")}`),
      ),
    );
  });

  it("takes back its ids when the retained payload comes after its announcement", async () => {
    const sent = await load({}, { panel: { ...WIRING, keys: { up: [2, 1] } } });
    await time.tick(0);
    const earlier = {
      origin: { name: "@led1628/node-red" },
      availability: [{ topic: WILL }],
      components: { key_ks1_k1: { platform: "event", name: "up", unique_id: "hall_key_ks1_k1" } },
    };
    flow.send("n", JSON.stringify(earlier), { topic: CONFIG, retain: true });
    await time.tick(2000);
    const { components } = JSON.parse(sent.findLast(({ topic }) => topic === CONFIG).payload);
    assert.deepEqual([components.key_ks1_k1.name, components.key_ks2_k1], ["up", { platform: "event" }]);
  });
});
