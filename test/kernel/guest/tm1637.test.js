// A slow machine only lengthens the driver's waits, so no test here can fail for want of time.
const assert = require("node:assert/strict");
const { Gpio } = require("onoff");
const { Device } = require("../../..");
const { eventually } = require("../../support/eventually");
const { panelFlow } = require("../../support/server");
const library = require("./library");
const { useRig } = require("./rig");
const sim = require("./sim");
const tm1637 = require("./tm1637");

const { PINS, PULLS } = tm1637;
const BACKENDS = ["onoff", "chardev"];
const LINES = Object.entries({ fast: tm1637.FAST_LINES, slow: tm1637.SLOW_LINES });

const showing = (digits) =>
  eventually(() => assert.deepEqual([tm1637.digits(), tm1637.chip().on], [digits, true]));
const healthIs = (device, state) =>
  eventually(() => assert.equal(device.health.state, state, device.health.detail));
const poll = (device) => device.inner.driver.poller.read();

describe("the TM1637's model", () => {
  it("objects to a host that keeps DIO high through the ACK", () => {
    sim.load();
    const [clk, dio] = [PINS.clk, PINS.dio].map((line) => new Gpio(512 + line, "high"));
    dio.writeSync(0);
    // Display on, at the widest pulse.
    for (const bit of [1, 1, 1, 1, 0, 0, 0, 1, 1]) {
      clk.writeSync(0);
      dio.writeSync(bit);
      clk.writeSync(1);
    }
    const { on, level, acks, contentions } = tm1637.chip();
    for (const pin of [clk, dio]) pin.unexport();
    assert.deepEqual([on, level, acks, contentions > 0], [true, 7, 1, true]);
  });
});

for (const backend of BACKENDS) {
  const withDevice = (settings, use) => library.withDevice({ ...PINS, backend, ...settings }, use);

  for (const [speed, lines] of LINES) {
    describe(`a TM1637 on ${speed} lines, through ${backend}`, () => {
      function load(parameters) {
        sim.load(parameters);
        tm1637.setLines(lines);
      }
      beforeEach(() => load());

      it("shows digits and brightness, on its two pins alone", () =>
        withDevice({}, async (device) => {
          for (const [value, digits] of [
            [1234, "06 5b 4f 66"],
            ["8.8.8.8.", "ff ff ff ff"],
            ["8.8.08.", "ff ff 3f ff"],
            [7, "00 00 00 07"],
          ]) {
            await device.write(value);
            await showing(digits);
          }
          await device.setBrightness(8);
          await eventually(() => assert.equal(tm1637.chip().level, 7));
          await device.setBrightness(0);
          await eventually(() => assert.equal(tm1637.chip().on, false));
          assert.deepEqual([device.health.state, sim.state().touched], ["ok", [PINS.clk, PINS.dio]]);
        }));

      it("puts six digits on grids 3, 2, 1, 6, 5 and 4", () =>
        withDevice({ panel: "tm1637-6" }, async (device) => {
          await device.write(123456);
          await eventually(() => assert.equal(tm1637.chip().ram, "4f 5b 06 7d 6d 66"));
        }));

      it("reads each of the 16 keys, with and without an ACK after the key byte", () =>
        withDevice({}, (device) => {
          for (const acksKeys of [0, 1]) {
            sim.tell("tm-acks-keys", acksKeys);
            for (const key of tm1637.ALL_KEYS) {
              tm1637.hold(key);
              assert.deepEqual([poll(device), device.health.state], [[key], "ok"]);
            }
          }
        }));

      it("hears a change from one key to another as a release and a press", () =>
        withDevice({}, async (device) => {
          const events = [];
          device.watchKeys(({ event, key }) => events.push(`${event} ${key.ks},${key.k}`));
          tm1637.hold([5, 1]);
          await eventually(() => assert.equal(events.length, 1));
          tm1637.hold([2, 2]);
          await eventually(() => assert.equal(events.length, 3));
          assert.deepEqual(events, ["press 5,1", "release 5,1", "press 2,2"]);
        }));

      it("is mended by the refresh after a power cut, and says so while the power is off", () =>
        withDevice({ refreshMs: 100 }, async (device) => {
          await device.write(1234);
          sim.tell("tm-unplugged", 0);
          await showing("06 5b 4f 66");
          sim.tell("tm-unplugged", 1);
          await healthIs(device, "unplugged");
          sim.tell("tm-unplugged", 0);
          await showing("06 5b 4f 66");
          await healthIs(device, "ok");
        }));

      for (const [pins, pull, parameters] of [
        ["a dead module's pins", PULLS.module],
        ["bare pins with a pull-up", PULLS.pi],
        ["bare pins with a pull-down", PULLS.pi, ["refuse_bias=1"]],
        ["floating pins", PULLS.nothing],
      ]) {
        it(`is never green on ${pins}, and hears no key there`, async () => {
          load(parameters);
          sim.tell("tm-unplugged", 1);
          sim.tell("tm-pull", pull);
          const device = new Device({ ...PINS, backend, refreshMs: 50 });
          try {
            const seen = [device.health.state];
            device.on("change", () => seen.push(device.health.state));
            await healthIs(device, "unplugged");
            // These end on a low bit and on a high one, just before the ACK's slot.
            for (const value of [1234, "8.8.8.8."]) await device.write(value);
            for (let count = 0; count < 5; count++) assert.equal(poll(device), "lost");
            assert.ok(!seen.includes("ok"), seen.join());
          } finally {
            device.close();
          }
        });
      }
    });
  }

  describe(`a TM1637 through ${backend}`, () => {
    it("reads a key rightly or reports a fault, however slow the lines", async () => {
      for (const pulledNs of [200_000, 400_000, 800_000, 2_000_000, 10_000_000]) {
        sim.load();
        await withDevice({}, async (device) => {
          tm1637.setLines({ ...tm1637.SLOW_LINES, pulledNs });
          for (const key of [undefined, [1, 1], [4, 1], [1, 2], [8, 2]]) {
            if (key) tm1637.hold(key);
            // A chip that answers again is restarted, and has no reading until it has scanned its keys.
            const held = await eventually(() => poll(device) ?? assert.fail("No reading yet"));
            if (Array.isArray(held)) assert.deepEqual([pulledNs, held], [pulledNs, key ? [key] : []]);
            else assert.notEqual(device.health.state, "ok");
          }
          assert.equal(tm1637.chip().contentions, 0);
          // A rise that comes this late is a stop to the chip, which the host cannot help.
          sim.tell("clear");
        });
      }
    });

    it("wakes a Pi 5's link before each frame", () => {
      sim.load(sim.BOARDS["a Pi 5 at base 569"]);
      return withDevice({}, async (device) => {
        sim.tell("doze-in", 1);
        await device.write(1234);
        await showing("06 5b 4f 66");
      });
    });
  });
}

describe("a TM1637 on slow lines, in a flow", () => {
  const rig = useRig();
  beforeEach(() => tm1637.setLines(tm1637.SLOW_LINES));

  it("is green on default settings, shows a value and hears a named key", async () => {
    await rig.server.deploy(panelFlow({ ...PINS, panel: "tm1637-6-keys" }));
    await rig.server.send("write", 123456);
    await showing("06 5b 4f 66");
    await rig.status("green", "123456");
    await eventually(() => assert.ok(tm1637.chip().polls >= 3));
    tm1637.hold([3, 1]);
    await eventually(async () => assert.equal((await rig.events()).length, 1));
    const [{ key }] = (await rig.server.seen()).outputs;
    assert.deepEqual([key.ks, key.k], [3, 1]);
    assert.equal((await rig.server.device("panel")).backend, "onoff");
    assert.deepEqual([rig.complaints(), sim.breaches()], [[], []]);
  });

  for (const backend of BACKENDS) {
    it(`is found by Test my panel through ${backend}, with CLK and DIO swapped`, async () => {
      const settings = { ...PINS, backend, clk: PINS.dio, dio: PINS.clk };
      const { answered, swapped, pins } = await rig.server.json("POST", "led1628/devices/new/test", {
        settings,
      });
      assert.deepEqual([answered, swapped, pins.clk, pins.dio], [true, true, PINS.clk, PINS.dio]);
    });
  }
});
