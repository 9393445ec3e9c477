const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { linkedUserFolder } = require("../../scripts/node-red");
const { startBroker } = require("../support/broker");
const { eventually } = require("../support/eventually");
const { startServer } = require("../support/server");

describe("a real Node-RED whose timer ran out while it was down", function () {
  this.timeout(120_000);
  let userDir, broker, server;
  after(async () => {
    await server?.stop();
    await broker.stop();
  });

  it("gets finished to a real broker, and then drops it from the file", async () => {
    userDir = linkedUserFolder();
    broker = await startBroker();
    const file = path.join(userDir, "led1628-state.json");
    const count = { lengthMs: 60_000, countedMs: 0, zeroEpochMs: Date.now() - 600_000 };
    fs.writeFileSync(file, JSON.stringify({ version: 1, nodes: { timer: { count, lastLengthMs: 60_000 } } }));
    const at = { z: "tab", x: 0, y: 0 };
    server = await startServer({
      userDir,
      flows: [
        { id: "tab", type: "tab" },
        { id: "panel", type: "led1628-device", remember: true },
        { id: "broker", type: "mqtt-broker", broker: "127.0.0.1", port: broker.port, autoConnect: true },
        { id: "timer", type: "led1628-timer", ...at, device: "panel", wires: [["heater", "out"]] },
        { id: "heater", type: "mqtt out", ...at, broker: "broker", topic: "heater/off", wires: [] },
        { id: "out", type: "probe", ...at, wires: [] },
      ],
    });
    const heard = () =>
      broker.log.filter(({ topic }) => topic === "heater/off").map(({ payload }) => payload);
    await eventually(() => assert.deepEqual(heard(), ["finished"]));
    assert.ok((await server.seen()).outputs[0].lateMs >= 540_000);
    await eventually(() =>
      assert.deepEqual(JSON.parse(fs.readFileSync(file)), {
        version: 2,
        flows: { "flows.json": { timer: { lastLengthMs: 60_000 } } },
      }),
    );
  });
});
