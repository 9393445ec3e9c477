const assert = require("node:assert/strict");
const { eventually } = require("../../support/eventually");
const { panelFlow } = require("../../support/server");
const { useRig } = require("./rig");
const sim = require("./sim");

const ON_PINS = { modules: 2, stb: "17, 23", clk: 27, dio: 22 };
const ROWS = {
  onoff: { ...ON_PINS, backend: "onoff" },
  chardev: { ...ON_PINS, backend: "chardev" },
  spi: { modules: 2, backend: "spi", spidev: "/dev/spidev0.0, /dev/spidev0.1" },
};

describe("two joined modules", () => {
  const rig = useRig();
  beforeEach(() => sim.load(sim.WITH_SPI));
  const test = (settings) => rig.server.json("POST", "led1628/devices/new/test", { settings });

  for (const [backend, row] of Object.entries(ROWS)) {
    it(`are one panel through ${backend}, with keys on each, and carry on while one is unplugged`, async () => {
      sim.tell("early", 1, 1);
      await rig.server.deploy(panelFlow({ ...row, refreshMs: 0 }));
      await rig.server.send("write", 12345678);
      await rig.server.send("dim", "100%");
      await rig.showing("06 5b 4f 66");
      await rig.showing("6d 7d 07 7f", 1);
      await eventually(() => assert.deepEqual([sim.chip(0).level, sim.chip(1).level], [7, 7]));
      assert.equal((await rig.server.device("panel")).backend, backend);

      await rig.polls(3, 1);
      sim.hold([[1, 1]]);
      await rig.hears(["press KS1-K1"]);
      sim.hold([[10, 2]], 1);
      await rig.hears(["press KS1-K1", "press 2:KS10-K2"]);

      await rig.server.probe("forget");
      sim.tell("unplugged", 1, 1);
      await rig.status("red", "Module 2: Panel not answering");
      await rig.hears(["release 2:KS10-K2"]);
      sim.hold([], 1);
      sim.hold([]);
      await rig.hears(["release 2:KS10-K2", "release KS1-K1"]);
      await rig.server.send("write", 87654321);
      await rig.showing("7f 07 7d 6d");

      sim.tell("unplugged", 0, 1);
      await rig.showing("66 4f 5b 06", 1);
      await rig.status("green", "87654321");
      assert.deepEqual([sim.chip(1).level, sim.breaches(), rig.complaints().length], [7, [], 1]);
    });

    it(`get frames through ${backend} only for their own digits`, async () => {
      await rig.server.deploy(panelFlow({ ...row, refreshMs: 0 }).filter(({ id }) => id !== "keys"));
      await rig.server.send("write", 12345678);
      await rig.showing("6d 7d 07 7f", 1);
      sim.tell("clear");
      await rig.server.send("write", 12345679);
      await rig.showing("6d 7d 07 6f", 1);
      await eventually(() => assert.deepEqual([sim.chip(0).frames, sim.chip(1).frames], [0, 2]));
    });

    it(`are both asked by Test my panel through ${backend}, which names a silent one`, async () => {
      assert.match((await test(row)).detail, /^All 2 modules answered/);
      sim.tell("unplugged", 1, 0);
      const { answered, detail } = await test(row);
      assert.deepEqual([answered, detail.split(":")[0], sim.breaches()], [false, "Module 1", []]);
    });
  }

  it("are found by Test my panel with CLK and DIO swapped", async () => {
    const { swapped, pins } = await test({ ...ROWS.chardev, clk: 22, dio: 27 });
    assert.deepEqual([swapped, pins], [true, { stb: [17, 23], clk: 27, dio: 22 }]);
    assert.deepEqual(sim.state().touched, [17, 22, 23, 27]);
  });

  it("carry on while one's STB pin is refused", async () => {
    sim.reserve(23);
    await rig.server.deploy(panelFlow(ROWS.chardev));
    await rig.server.send("write", 12345678);
    await rig.showing("06 5b 4f 66");
    await rig.status("red", "Module 2: GPIO 23 is reserved");
    sim.reserve();
    await rig.showing("6d 7d 07 7f", 1);
  });
});
