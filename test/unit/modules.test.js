const assert = require("node:assert/strict");
const { Device } = require("../../src");
const { digitsOf, useBench } = require("../support/device");
const { bytesOf } = require("../support/segments");

describe("joined modules", () => {
  const bench = useBench();
  let device;
  const start = (options) => (device = new Device({ modules: 2, panel: "demo", refreshMs: 0, ...options }));
  afterEach(() => device?.close());
  const shows = (text) =>
    assert.deepEqual(
      device.emulators.flatMap(({ state }) => digitsOf(state)),
      bytesOf(text),
    );
  /** Its DIO then floats high, as with the cable pulled. Returns the way back. */
  function unplug(module) {
    const emulator = device.emulators[module - 1];
    emulator.readDio = () => 1;
    return () => delete emulator.readDio;
  }

  it("run a number, a field, a scroll and a bar across them", async () => {
    await start().write(1234.5678);
    shows("1234.5678");
    await device.write("Ab", { start: 4, width: 2 });
    shows("123Ab678");
    await device.write("HELP 12345");
    await bench.tick(600);
    shows("LP_12345");
    await device.write(75, { format: "bar" });
    assert.deepEqual(digitsOf(device.states[1]), [0x36, 0x36, 0, 0]);
  });

  it("turn the whole row with flip", async () => {
    await start({ flip: true }).write("F");
    assert.deepEqual(
      device.states.map((state) => digitsOf(state)),
      [
        [0, 0, 0, 0],
        [0, 0, 0, 0x4e],
      ],
    );
  });

  it("have one brightness, also when a raw command sets it", async () => {
    await start({ modules: 3 }).setBrightness(8);
    const levels = () => device.states.map(({ level }) => level);
    assert.deepEqual(levels(), [7, 7, 7]);
    await device.sendRaw(["C0 77", "89"], false, undefined, 2);
    await bench.tick();
    assert.deepEqual([levels(), device.brightness.level], [[1, 1, 1], 2]);
    shows("____A_______");
    await assert.rejects(
      device.sendRaw("8F", false, undefined, 4),
      /module must be a whole number from 1 to 3/,
    );
  });

  it("send frames only to the modules that a change touches", async () => {
    await start().write(12345678);
    const counts = () => [1, 2].map((module) => device.inner.driver.monitor(module, "all").frames.length);
    const before = counts();
    await device.write(12345679);
    assert.deepEqual([counts()[0], counts()[1] > before[1]], [before[0], true]);
  });

  it("name icons by module", async () => {
    await start().write({ indicators: { "2:PLAY": true, heat: true, "1:wifi": true } });
    assert.deepEqual(
      device.states.map(({ ram }) => ram[8]),
      [0xc0, 0x08],
    );
    assert.deepEqual([device.readout.indicators.play, device.readout.indicators["2:play"]], [false, true]);
    await assert.rejects(device.write({ indicators: { "3:play": true } }), /no indicator "3:play"/);
  });

  it("name keys by module, and carry on when one module is unplugged", async () => {
    const events = [];
    start().watchKeys(({ key, event }) => events.push(`${key.name} ${key.module} ${event}`), {
      events: ["release", "click"],
    });
    const hold = async (module, ks, down) => {
      device.emulators[module - 1].setKey(ks, 1, down);
      await bench.tick(60);
    };
    await hold(2, 9, true);
    await hold(2, 9, false);
    await hold(2, 5, true);
    await hold(1, 5, true);
    const plugIn = unplug(2);
    await bench.tick(60);
    assert.equal(device.health.state, "unplugged");
    assert.match(device.health.summary, /^Module 2: /);
    await hold(1, 5, false);
    assert.deepEqual(events, [
      "2:KS9-K1 2 release",
      "2:KS9-K1 2 click",
      "2:ok 2 release",
      "ok 1 release",
      "ok 1 click",
    ]);
    assert.equal(await device.write(12345678), true);
    device.emulators[1].powerCycle();
    plugIn();
    await bench.tick(60);
    assert.equal(device.health.state, "ok");
    shows("12345678");
  });

  it("blank every module at a stop", async () => {
    await start().write(88888888);
    device.close();
    shows("________");
  });

  it("take a list of pins as people type it", () => {
    for (const stb of ["17,4", " GPIO17 , bcm 4, ", [17, "4"], "17，4"]) {
      assert.deepEqual(start({ stb, clk: 27, dio: 22 }).settings.stb, [17, 4]);
      device.close();
    }
  });

  const pins = { clk: 27, dio: 22 };
  for (const [options, cause] of [
    [{ ...pins, stb: 17 }, /modules is 2, but stb names 1 pin;/],
    [{ ...pins, stb: "17,4", modules: 1 }, /modules is 1, but stb names 2 pins/],
    [{ ...pins, stb: "17, GPIO17" }, /stb names the pin 17 twice/],
    [{ ...pins, stb: "17,27" }, /stb and clk are both on pin 27/],
    [{ ...pins, stb: "17,x" }, /stb pin must be a BCM number/],
    [{ backend: "spi" }, /modules is 2, but spidev names 1 file/],
    [{ backend: "spi", spidev: "0.0, /dev/spidev0.0" }, /spidev names the file \/dev\/spidev0.0 twice/],
    [{ modules: 9 }, /modules must be a whole number from 1 to 8/],
  ]) {
    it(`refuse ${JSON.stringify(options)}`, () => assert.throws(() => start(options), cause));
  }
});
