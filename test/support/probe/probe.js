// Loaded into a real Node-RED, it lets a test send messages and see what comes of them.
const fs = require("node:fs");
const v8 = require("node:v8");
const vm = require("node:vm");

v8.setFlagsFromString("--expose-gc");
const collectGarbage = vm.runInNewContext("gc");
const nextTurn = () => new Promise(setImmediate);

module.exports = function (RED) {
  let seen;
  const forget = () => (seen = { outputs: [], errors: [], completed: 0, statuses: seen?.statuses ?? {} });
  forget();
  RED.events.on("node-status", ({ id, status }) => (seen.statuses[id] = status));
  RED.hooks.add("onComplete.probe", ({ node, error }) => {
    if (error) seen.errors.push({ id: node.id, message: error.message });
    else if (node.node.type.startsWith("led1628")) seen.completed++;
  });
  RED.nodes.registerType("probe", function (config) {
    RED.nodes.createNode(this, config);
    this.on("input", (msg) => seen.outputs.push(msg));
  });

  const route = (name, answer) =>
    RED.httpAdmin.post(`/probe/${name}`, async (request, response) =>
      response.json((await answer(request.body)) ?? {}),
    );
  route("seen", () => seen);
  route("forget", forget);
  route("send", ({ id, ...msg }) => RED.nodes.getNode(id).receive(msg));
  route("burst", async ({ id, count, perTurn }) => {
    const node = RED.nodes.getNode(id);
    for (let sent = 1; sent <= count; sent++) {
      node.receive({ payload: sent % 9999 });
      if (sent % perTurn === 0) await nextTurn();
    }
  });
  route("resources", async () => {
    await nextTurn();
    collectGarbage();
    const { heapUsed, external } = process.memoryUsage();
    const listeners = (emitter) =>
      emitter.eventNames().reduce((sum, name) => sum + emitter.listenerCount(name), 0);
    const files = fs.readdirSync("/proc/self/fd").filter((fd) => {
      try {
        return !fs.readlinkSync(`/proc/self/fd/${fd}`).startsWith("socket:");
      } catch {
        return false;
      }
    });
    return {
      descriptors: files.length,
      timers: process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length,
      listeners: listeners(process) + listeners(RED.events),
      heap: heapUsed + external,
    };
  });
};
