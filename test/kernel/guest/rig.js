// A real Node-RED in the guest, shared by the tests of one suite.
const assert = require("node:assert/strict");
const { eventually } = require("../../support/eventually");
const { panelFlow, startServer } = require("../../support/server");
const sim = require("./sim");

function useRig(serverOptions = () => ({})) {
  let logStart = 0;
  const rig = {
    server: undefined,
    async restart(options = serverOptions()) {
      logStart = 0;
      rig.server = await startServer(options);
    },
    flow: (settings, index = 0) =>
      panelFlow({ ...sim.PINS[index], ...settings }, { suffix: index ? String(index) : "" }),
    deploy: (settings) => rig.server.deploy(rig.flow(settings)),
    showing: (digits, index = 0) =>
      eventually(() => assert.deepEqual([sim.digits(index), sim.chip(index).on], [digits, true])),
    /** After an upset within a refresh, the digits and the grids may return at different refreshes. */
    showingOnGrids: (digits, grids) =>
      eventually(() =>
        assert.deepEqual([sim.digits(), sim.chip().on, sim.chip().grids], [digits, true, grids]),
      ),
    /** Proves that the way from the flow to the chip is open. */
    async shows1234() {
      await rig.server.send("write", 1234);
      await rig.showing("06 5b 4f 66");
    },
    status: (fill, text, id = "write") =>
      eventually(async () => {
        const status = await rig.server.status(id);
        assert.match(`${status.fill} ${status.text}`, new RegExp(`^${fill} .*${text}`));
      }),
    /** Waits for this state of health, and gives the whole of it. */
    health: (state) =>
      eventually(async () => {
        const { health } = await rig.server.device("panel");
        assert.equal(health.state, state, health.detail);
        return health;
      }),
    events: async () => (await rig.server.seen()).outputs.map(({ topic, payload }) => `${payload} ${topic}`),
    hears: (expected) => eventually(async () => assert.deepEqual(await rig.events(), expected)),
    /** Waits for this many more key polls. */
    async polls(count, index = 0) {
      const target = sim.chip(index).polls + count;
      await eventually(() => assert.ok(sim.chip(index).polls >= target));
    },
    complaints: () =>
      rig.server
        .log()
        .slice(logStart)
        .split("\n")
        .filter((line) => /\[(error|warn)\] \[led1628/.test(line)),
    complainedOnce(pattern) {
      const lines = rig.complaints();
      assert.equal(lines.length, 1, lines.join("\n"));
      assert.match(lines[0], pattern);
    },
  };
  before(() => rig.restart());
  beforeEach(async () => {
    sim.load();
    logStart = rig.server.log().length;
    await rig.server.probe("forget");
  });
  afterEach(async () => {
    await rig.server.deploy([]);
    assert.deepEqual(sim.state().requested, []);
  });
  after(() => rig.server.stop());
  return rig;
}

module.exports = { useRig };
