// A real MQTT broker on loopback, and a model of what a Home Assistant on it would know.
const { once } = require("node:events");
const net = require("node:net");

const CONFIG_TOPIC = /^\w+\/device\/[\w-]+\/config$/;

/**
 * The model follows Home Assistant's discovery: a component goes only when it is named with its platform alone, or
 * its config is emptied, and only if it was discovered since the start. A payload's additions come before its removals.
 */
function modelHomeAssistant() {
  /** By unique id. They outlive a restart. */
  const entities = new Map();
  /** By config topic and component id. */
  const discovered = new Map();
  function newEntityId({ platform, name }) {
    const wanted = `${platform}.${name.toLowerCase().replace(/\W+/g, "_")}`;
    return [...entities.values()].some(({ entityId }) => entityId === wanted) ? `${wanted}_2` : wanted;
  }
  function discover(config, payload) {
    const { components = {}, ...shared } = payload ? JSON.parse(payload) : {};
    const isRemoval = (id) => Object.keys(components[id] ?? {}).join() === "platform";
    for (const [id, options] of Object.entries(components).filter(([one]) => !isRemoval(one))) {
      const component = { ...shared, ...options, id, config };
      discovered.set(`${config} ${id}`, component);
      if (!options.unique_id) continue;
      const entityId = entities.get(options.unique_id)?.entityId ?? newEntityId(options);
      entities.set(options.unique_id, { ...component, entityId });
    }
    for (const [key, component] of discovered) {
      if (component.config !== config || (payload && !isRemoval(component.id))) continue;
      discovered.delete(key);
      entities.delete(component.unique_id);
    }
  }
  return { entities, discovered, discover, running: true };
}

async function startBroker(port = 0) {
  const { Aedes } = await import("aedes");
  const aedes = await Aedes.createBroker();
  const sockets = new Set();
  const server = net.createServer(aedes.handle).on("connection", (socket) => sockets.add(socket));
  await once(server.listen(port, "127.0.0.1"), "listening");
  const model = modelHomeAssistant();
  const broker = {
    port: server.address().port,
    log: [],
    retained: new Map(),
    entities: model.entities,
    triggers: () => [...model.discovered.values()].filter(({ platform }) => platform === "device_automation"),
    publish: (topic, payload, retain = false) =>
      new Promise((resolve) => aedes.publish({ topic, payload, retain, qos: 0 }, resolve)),
    stopHomeAssistant() {
      model.running = false;
      model.discovered.clear();
      return broker.publish("homeassistant/status", "offline");
    },
    startHomeAssistant() {
      model.running = true;
      for (const [topic, payload] of broker.retained)
        if (CONFIG_TOPIC.test(topic)) model.discover(topic, payload);
      return broker.publish("homeassistant/status", "online");
    },
    async stop() {
      for (const socket of sockets) socket.destroy();
      await Promise.all([new Promise((resolve) => aedes.close(resolve)), once(server.close(), "close")]);
    },
  };
  aedes.on("publish", ({ topic, payload: bytes, retain }) => {
    const payload = String(bytes);
    broker.log.push({ topic, payload, retain });
    if (retain && payload) broker.retained.set(topic, payload);
    else if (retain) broker.retained.delete(topic);
    if (model.running && CONFIG_TOPIC.test(topic)) model.discover(topic, payload);
  });
  return broker;
}

module.exports = { startBroker };
