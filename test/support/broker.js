// A real MQTT broker on loopback, and a model of what a Home Assistant on it would know.
const { once } = require("node:events");
const net = require("node:net");
const { modelHomeAssistant } = require("./home-assistant-model");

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
    triggers: model.triggers,
    automate: model.automate,
    ran: model.ran,
    publish: (topic, payload, retain = false) =>
      new Promise((resolve) => aedes.publish({ topic, payload, retain, qos: 0 }, resolve)),
    stopHomeAssistant() {
      model.stop();
      return broker.publish("homeassistant/status", "offline");
    },
    startHomeAssistant() {
      model.start(broker.retained);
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
    model.hear(topic, payload);
  });
  return broker;
}

module.exports = { startBroker };
