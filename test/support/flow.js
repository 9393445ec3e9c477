// The nodes inside node-red-node-test-helper, on Node-RED 4 or on the one that NODE_RED_FOLDER names.
const assert = require("node:assert/strict");
const path = require("node:path");
const FakeTimers = require("@sinonjs/fake-timers");
const helper = require("node-red-node-test-helper");
const manifest = require("../../package.json");
const { NODE_RED } = require("../../scripts/node-red");
const { digitsOf } = require("./device");
const { eventually } = require("./eventually");
const { bytesOf } = require("./segments");

const { folder } = NODE_RED;
helper.init(require.resolve(folder));

const CORE = [
  "common/20-inject",
  "common/21-debug",
  "common/24-complete",
  "common/25-catch",
  "common/25-status",
  "common/90-comment",
  "function/10-switch",
  "function/15-change",
  "function/16-range",
  "function/89-trigger",
  "function/rbe",
  "sequence/17-split",
  "network/10-mqtt",
];
const MODULES = [
  ...Object.values(manifest["node-red"].nodes).map((file) => require(path.join("..", "..", file))),
  ...CORE.map((file) => require(require.resolve(`@node-red/nodes/core/${file}`, { paths: [folder] }))),
];

// Node-RED takes a node with no position for a config node.
const placed = (node) => (node.z ? { x: 0, y: 0, ...node } : node);

const flow = {
  helper,
  load: (nodes) => helper.load(MODULES, nodes.map(placed)),
  deploy: (nodes, type = "full") => helper.setFlows(nodes.map(placed), type),
  node: (id) => helper.getNode(id),
  send: (id, payload, rest) => helper.getNode(id).receive({ payload, ...rest }),
  /** The messages that reach a node, as they come. */
  record(id) {
    const messages = [];
    helper.getNode(id).on("input", (msg) => messages.push(msg));
    return messages;
  },
  /** The first arguments of a node's calls to `status`, `warn` or `error`. */
  calls(id, method) {
    const calls = helper.getNode(id)[method].getCalls();
    return calls.filter((call) => call.thisValue.id === id).map((call) => call.args[0]);
  },
  state: async (id) => (await helper.request().get(`/led1628/devices/${id}`).expect(200)).body,
  shows: (id, text) =>
    eventually(async () => assert.deepEqual(digitsOf(await flow.state(id)), bytesOf(text)), 5000),
  setKey: (id, key, down) =>
    helper.request().post(`/led1628/devices/${id}/keys`).send({ key, down }).expect(200),
};

function useFlows() {
  before((done) => void helper.startServer(done));
  afterEach(() => helper.unload());
  after((done) => void helper.stopServer(done));
  return flow;
}

/** A device and one node under test, `n`, wired to `out`; what a Catch node gets goes to `caught`. */
const flowWith = (type, settings = {}, device = {}) => [
  { id: "tab", type: "tab" },
  { id: "panel", type: "led1628-device", ...device },
  { id: "n", type: `led1628-${type}`, z: "tab", device: "panel", wires: [["out"]], ...settings },
  { id: "out", type: "helper", z: "tab" },
  { id: "catch", type: "catch", z: "tab", wires: [["caught"]] },
  { id: "caught", type: "helper", z: "tab" },
];

/** Fake time for what the product measures, with real turns of the event loop for Node-RED and HTTP. */
function useFakeTime() {
  const time = {
    async tick(ms) {
      for (let left = ms; left >= 0; left -= 20) {
        for (let turn = 0; turn < 4; turn++) await new Promise(setImmediate);
        await time.clock.tickAsync(Math.min(left, 20));
      }
    },
  };
  beforeEach(() => {
    time.clock = FakeTimers.install({
      toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance"],
      shouldClearNativeTimers: true,
    });
  });
  afterEach(() => time.clock.uninstall());
  return time;
}

module.exports = { flowWith, useFakeTime, useFlows };
