const assert = require("node:assert/strict");
const { linkedUserFolder } = require("../../scripts/node-red");
const { eventually } = require("../support/eventually");
const { startServer } = require("../support/server");

describe("adjust on a device that remembers", function () {
  this.timeout(120_000);
  const adjust = (id, settings) => ({
    id,
    type: "led1628-adjust",
    z: "tab",
    x: 0,
    y: 0,
    device: "panel",
    wires: [["out"]],
    ...settings,
  });
  const flows = ({ max, initial }) => [
    { id: "tab", type: "tab" },
    { id: "panel", type: "led1628-device", panel: "demo", remember: true, restoreDelayMs: 0 },
    adjust("kept"),
    adjust("narrowed", { max }),
    adjust("renewed", { initial }),
    adjust("untouched"),
    { id: "out", type: "probe", z: "tab", x: 0, y: 0, wires: [] },
  ];
  let userDir, server;
  before(() => (userDir = linkedUserFolder()));
  after(() => server?.stop());

  it("sends each changed value once after a restart, and not after a deploy", async () => {
    server = await startServer({ userDir, flows: flows({ max: 100, initial: 1 }) });
    for (const [id, value] of Object.entries({ kept: 21.5, narrowed: 80, renewed: 33 }))
      await server.send(id, value);
    await eventually(async () => assert.equal((await server.seen()).completed, 3));
    await server.stop();

    const changed = flows({ max: 50, initial: 2 });
    server = await startServer({ userDir, flows: changed });
    await server.deploy(changed);
    // A value beyond the range is sent on, which marks the end of what the start and the deploy sent.
    await server.send("untouched", 999);
    await eventually(async () => {
      const sent = (await server.seen()).outputs.map(({ payload, restored }) => [payload, restored]);
      assert.deepEqual(sent, [
        [21.5, true],
        [50, true],
        [2, true],
        [100, undefined],
      ]);
    });
  });
});
