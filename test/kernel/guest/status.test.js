const assert = require("node:assert/strict");
const fs = require("node:fs");
const { eventually } = require("../../support/eventually");
const { useRig } = require("./rig");
const sim = require("./sim");

const NOTHING_THERE = { stb: 16, clk: 20, dio: 21 };
const RIGHT = { stb: 17, clk: 27, dio: 22 };
const WRONG_ORDERS = [
  { stb: 17, clk: 22, dio: 27 },
  { stb: 27, clk: 17, dio: 22 },
  { stb: 27, clk: 22, dio: 17 },
  { stb: 22, clk: 17, dio: 27 },
  { stb: 22, clk: 27, dio: 17 },
];

describe("truthful status", () => {
  const rig = useRig();
  const withoutKeys = (settings) => rig.flow(settings).filter(({ id }) => id !== "keys");

  for (const backend of ["onoff", "chardev"]) {
    describe(backend, () => {
      it("is not green with nothing connected, whichever way DIO is pulled", async () => {
        await rig.deploy({ backend, ...NOTHING_THERE });
        const { detail: pulledUp } = await rig.health("unplugged");
        await rig.server.deploy([]);
        sim.load(["refuse_bias=1"]);
        await rig.deploy({ backend, ...NOTHING_THERE });
        const { detail: pulledDown } = await rig.health("unplugged");
        await rig.status("red", "");
        assert.notEqual(pulledDown, pulledUp);
        assert.deepEqual(await rig.events(), []);
      });

      it("still writes while DIO has no pull-up, and turns green when it gets one", async () => {
        sim.load(["refuse_bias=1"]);
        sim.tell("external-pull-up", 0);
        await rig.deploy({ backend, refreshMs: 0 });
        assert.match((await rig.health("unplugged")).detail, /pull-up/);
        await rig.shows1234();
        sim.tell("external-pull-up", 1);
        await rig.status("green", "1234");
        assert.deepEqual(sim.breaches(), []);
      });

      it("reads an early chip's keys on the Pi's own pull-up, and changes no other pull", async () => {
        const { pulledUp } = sim.state();
        sim.tell("early", 1);
        sim.tell("external-pull-up", 0);
        await rig.deploy({ backend });
        await rig.polls(3);
        sim.hold([[1, 1]]);
        await rig.hears(["press KS1-K1"]);
        assert.deepEqual(sim.state().pulledUp, [...pulledUp, 22]);
      });

      it("checks with each refresh under verify, and never without it", async () => {
        await rig.server.deploy(withoutKeys({ backend, refreshMs: 50 }));
        await rig.shows1234();
        await eventually(() => assert.ok(sim.chip().frames > 30));
        assert.equal(sim.chip().polls, 0);
        await rig.server.deploy(withoutKeys({ backend, refreshMs: 50, verify: true }));
        await rig.polls(2);
        await rig.health("ok");
        sim.tell("unplugged", 1);
        await rig.health("unplugged");
        sim.tell("unplugged", 0);
        await rig.health("ok");
        await rig.shows1234();
      });

      it("names the bus that a refused pin belongs to", async () => {
        sim.reserve(2, 8, 14);
        for (const [pins, summary] of [
          [{ dio: 2 }, /GPIO 2 belongs to I²C/],
          [{ stb: 8 }, /GPIO 8 belongs to SPI/],
          [{ clk: 14 }, /GPIO 14 belongs to the serial port/],
        ]) {
          await rig.deploy({ backend, ...pins });
          assert.match((await rig.health("fault")).summary, summary);
        }
      });

      it("takes a reserved pin once it is free, with its pull-up", async () => {
        sim.tell("external-pull-up", 0);
        sim.reserve(22);
        await rig.deploy({ backend });
        await rig.status("red", "GPIO 22 is reserved");
        sim.reserve();
        await rig.polls(3);
        sim.hold([[1, 1]]);
        await rig.hears(["press KS1-K1"]);
        rig.complainedOnce(/GPIO 22 is reserved/);
      });
    });
  }

  it("is not changed by an open sidebar, on a panel that shows but cannot answer", async () => {
    sim.load(["refuse_bias=1"]);
    sim.tell("external-pull-up", 0);
    await rig.server.deploy(withoutKeys());
    await rig.shows1234();
    await rig.server.json("PUT", "led1628/watchers/me", {});
    await rig.polls(3);
    const { states } = await rig.server.json("PUT", "led1628/watchers/me", {});
    await rig.server.json("DELETE", "led1628/watchers/me");
    assert.deepEqual([states[0].health.state, states[0].keysDown, rig.complaints()], ["ok", [], []]);
  });

  it("warns once of a pin that the kernel took silently from an enabled bus", async () => {
    const onI2c = { stb: 2, clk: 27, dio: 22 };
    await rig.server.deploy(withoutKeys(onI2c));
    assert.equal((await rig.health("ok")).detail, "");
    await rig.server.deploy([]);
    fs.writeFileSync("/dev/i2c-1", "");
    try {
      await rig.server.deploy(withoutKeys(onI2c));
      for (const value of [1, 2, 3]) await rig.server.send("write", value);
      assert.match((await rig.health("ok")).detail, /GPIO 2 .*I²C/);
      await eventually(() => rig.complainedOnce(/I²C/));
    } finally {
      fs.rmSync("/dev/i2c-1");
    }
  });

  describe("Test my panel", () => {
    const test = async (id, settings) => {
      const { answered, pins } = await rig.server.json("POST", `led1628/devices/${id}/test`, { settings });
      return { answered, pins };
    };

    for (const backend of ["onoff", "chardev"]) {
      it(`finds the wires in any order through ${backend}, and touches no other pin`, async () => {
        for (const order of [RIGHT, ...WRONG_ORDERS])
          assert.deepEqual(await test("new", { backend, ...order }), { answered: true, pins: RIGHT });
        assert.deepEqual([sim.state().touched, sim.state().requested], [[17, 22, 27], []]);
      });
    }

    it("finds no chip where there is none", async () => {
      assert.deepEqual(await test("new", NOTHING_THERE), { answered: false, pins: NOTHING_THERE });
      sim.load(["refuse_bias=1"]);
      assert.deepEqual(await test("new", NOTHING_THERE), { answered: false, pins: NOTHING_THERE });
    });

    it("finds the order for a device deployed with a wrong one, and gives its pins back", async () => {
      await rig.deploy(WRONG_ORDERS[0]);
      await rig.health("unplugged");
      assert.deepEqual(await test("panel", WRONG_ORDERS[0]), { answered: true, pins: RIGHT });
      await eventually(() => assert.deepEqual(sim.state().requested, [17, 22, 27]));
      await rig.deploy(RIGHT);
      await rig.shows1234();
      assert.deepEqual(await test("panel", RIGHT), { answered: true, pins: RIGHT });
      await rig.showing("06 5b 4f 66");
    });

    it("tries no other order on a shared bus", async () => {
      await rig.server.deploy(rig.flow({}, 1));
      await rig.server.send("write1", 5678);
      await rig.showing("6d 7d 07 7f", 1);
      sim.tell("unplugged", 1);
      sim.tell("clear");
      assert.deepEqual(await test("new", RIGHT), { answered: false, pins: RIGHT });
      assert.deepEqual([sim.digits(1), sim.breaches(), rig.complaints()], ["6d 7d 07 7f", [], []]);
      // Another order would have pulled up another pin, as its DIO.
      assert.deepEqual(sim.state().pulledUp.slice(9), [22]);
    });
  });
});
