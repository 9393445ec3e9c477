// A real Node-RED process with the probe in it, driven over its admin API.
const assert = require("node:assert/strict");
const path = require("node:path");
const { startNodeRed } = require("../../scripts/node-red");
const { eventually } = require("./eventually");

async function startServer({ settings, ...options } = {}) {
  const server = await startNodeRed({
    flows: [],
    ...options,
    settings: { nodesDir: path.join(__dirname, "probe"), ...settings },
  });
  const call = (method, route, body, headers) =>
    fetch(server.url + route, {
      method,
      // A kept connection can time out under a blocked server, and fail the next call.
      headers: { "Content-Type": "application/json", Connection: "close", ...headers },
      body: body && JSON.stringify(body),
    });
  const json = async (...args) => {
    const response = await call(...args);
    const text = await response.text();
    assert.ok(response.ok, `${args[1]}: ${response.status} ${text}`);
    return text && JSON.parse(text);
  };
  const probe = (name, body = {}) => json("POST", `probe/${name}`, body);
  const starts = () => server.log().match(/Started (modified )?(flows|nodes)/g).length;
  return {
    ...server,
    call,
    json,
    probe,
    send: (id, payload) => probe("send", { id, payload }),
    seen: () => probe("seen"),
    status: async (id) => (await probe("seen")).statuses[id],
    device: (id) => json("GET", `led1628/devices/${id}`),
    async deploy(flows, type = "full") {
      const before = starts();
      await json("POST", "flows", flows, { "Node-RED-Deployment-Type": type });
      await eventually(() => assert.ok(starts() > before));
    },
  };
}

/** A device with one node of each kind, named `write`, `dim`, `keys` and `raw`, each with `suffix` added. */
function panelFlow(device, { suffix = "", write, keys } = {}) {
  const node = (id, type, settings) => ({
    id: id + suffix,
    type,
    z: `tab${suffix}`,
    x: 200,
    y: 100,
    device: `panel${suffix}`,
    wires: [[]],
    ...settings,
  });
  return [
    { id: `tab${suffix}`, type: "tab", label: "Panel" },
    { id: `panel${suffix}`, type: "led1628-device", ...device },
    node("write", "led1628-display-write", write),
    node("dim", "led1628-brightness"),
    node("raw", "led1628-raw-command"),
    node("keys", "led1628-key-read", { wires: [[`out${suffix}`]], ...keys }),
    { id: `out${suffix}`, type: "probe", z: `tab${suffix}`, x: 400, y: 100, wires: [] },
  ];
}

module.exports = { panelFlow, startServer };
