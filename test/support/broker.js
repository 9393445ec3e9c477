// A real MQTT broker on loopback, and what a Home Assistant on it would know.
const { once } = require("node:events");
const net = require("node:net");

async function startBroker(port = 0) {
  const { Aedes } = await import("aedes");
  const aedes = await Aedes.createBroker();
  const sockets = new Set();
  const server = net.createServer(aedes.handle).on("connection", (socket) => sockets.add(socket));
  await once(server.listen(port, "127.0.0.1"), "listening");
  const broker = {
    port: server.address().port,
    log: [],
    retained: new Map(),
    /** By unique id. As in Home Assistant, one goes only when it is named with its platform alone, or its config is emptied. */
    entities: new Map(),
    publish: (topic, payload, retain = false) =>
      new Promise((resolve) => aedes.publish({ topic, payload, retain, qos: 0 }, resolve)),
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
    if (!/^\w+\/device\/[\w-]+\/config$/.test(topic)) return;
    const { components = {}, ...shared } = payload ? JSON.parse(payload) : {};
    for (const [uniqueId, { config, id }] of broker.entities) {
      if (config === topic && (!payload || Object.keys(components[id] ?? {}).join() === "platform"))
        broker.entities.delete(uniqueId);
    }
    for (const [id, options] of Object.entries(components)) {
      if (options.unique_id)
        broker.entities.set(options.unique_id, { ...shared, ...options, id, config: topic });
    }
  });
  return broker;
}

module.exports = { startBroker };
