const assert = require("node:assert/strict");
const fs = require("node:fs");
const fc = require("fast-check");
const { linkedUserFolder } = require("../../scripts/node-red");
const { eventually, sleep } = require("../support/eventually");
const { panelFlow, startServer } = require("../support/server");

describe("a real Node-RED that is killed", function () {
  this.timeout(300_000);
  const adjust = {
    id: "adjust",
    type: "led1628-adjust",
    z: "tab",
    x: 1,
    y: 1,
    device: "panel",
    wires: [["out"]],
  };
  const flows = [...panelFlow({ panel: "demo", remember: true, restoreDelayMs: 0 }), adjust];
  const { NODE_OPTIONS = "" } = process.env;
  let userDir, server, onHalfWritten;
  async function start() {
    process.env.NODE_OPTIONS = `${NODE_OPTIONS} --require ${JSON.stringify(require.resolve("../support/slow-disk"))}`;
    const onOutput = (text) => /half written/.test(text) && onHalfWritten?.();
    server = await startServer({ flows, userDir, onOutput }).finally(
      () => (process.env.NODE_OPTIONS = NODE_OPTIONS),
    );
  }
  const restored = async () => {
    const { payload } = await eventually(
      async () => (await server.seen()).outputs[0] ?? assert.fail("no value"),
    );
    return [payload, (await server.device("panel")).level + 1];
  };
  const change = (value) => Promise.all([server.send("adjust", value), server.send("dim", value)]);
  before(() => (userDir = linkedUserFolder()));
  after(() => server.stop());

  it("comes back with the old state or the new, whenever that happens", async () => {
    await start();
    await change(1);
    await server.stop("SIGTERM");
    await start();
    let old = await restored();
    assert.deepEqual(old, [1, 1]);
    // From the middle of the write to after its end.
    const delays = [0, ...fc.sample(fc.noBias(fc.nat(120)), { seed: 1628, numRuns: 4 })];
    for (const [round, delayMs] of delays.entries()) {
      const writing = new Promise((resolve) => (onHalfWritten = resolve));
      await change(round + 2);
      await writing;
      await sleep(delayMs);
      await server.stop("SIGKILL");
      await start();
      const found = await restored();
      found.forEach((value, index) =>
        assert.ok([old[index], round + 2].includes(value), `${found} after ${old}`),
      );
      assert.doesNotMatch(server.log(), /Cannot read/);
      old = found;
    }
    assert.deepEqual(
      fs.readdirSync(userDir).filter((name) => name.startsWith("led1628")),
      ["led1628-state.json"],
    );
  });
});
