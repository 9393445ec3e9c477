const assert = require("node:assert/strict");
const { CHIPS, Device } = require("../../src");
const { resolveBrightness } = require("../../src/screen/brightness");
const { digitsOf, useBench } = require("../support/device");
const { bytesOf } = require("../support/segments");

const framesOf = (device) => device.inner.driver.monitor(1, "notable").frames.map(({ sent }) => sent);
const ZEROS = " 00".repeat(14);

describe("driver", () => {
  const bench = useBench();

  // chips.test.js and tm1637.test.js have those with fewer lines or other keys.
  const others = ["TM1618", "AIP1618", "FD620", "TM1620", "PT6961", "TM1637"];
  for (const { name: chip } of CHIPS.filter(({ name }) => !others.includes(name))) {
    for (const [brightness, earlyKeyBit] of [
      [0, false],
      [4, false],
      [4, true],
    ]) {
      it(`reads every key of ${earlyKeyBit ? "an early" : "a"} ${chip} with no breach, from brightness ${brightness} at 1 MHz`, async () => {
        const { device, emulator } = bench.start({
          chip,
          brightness,
          earlyKeyBit,
          panel: "generic-6",
          clockKHz: 1000,
        });
        const events = [];
        device.watchKeys(({ key }) => events.push(key.name), { events: ["press"] });
        await device.write(123456);
        const [lines, inputs] = chip === "TM1638" ? [8, 3] : [10, 2];
        const expected = [];
        for (let ks = 1; ks <= lines; ks++) {
          for (let k = 1; k <= inputs; k++) {
            emulator.setKey(ks, k, true);
            await bench.tick(100);
            expected.push(`KS${ks}-K${k}`);
          }
        }
        assert.deepEqual(events, expected);
        assert.equal(device.health.state, "ok");
        assert.deepEqual(digitsOf(emulator.state, 6), bytesOf("123456"));
        assert.equal(emulator.state.on, brightness > 0);
        assert.deepEqual(emulator.violations, []);
      });
    }
  }

  it("clears RAM before the display comes on, then sends only changes, each with display control", async () => {
    const { device } = bench.start();
    await device.write(1234);
    await device.write(1235);
    await device.write(2236);
    await device.setBrightness(8);
    assert.deepEqual(framesOf(device), [
      "00",
      "40",
      `C0${ZEROS}`,
      "8B",
      "C0 06 00 5B 00 4F 00 66",
      "8B",
      "C6 6D",
      "8B",
      "C0 5B",
      "C6 7D",
      "8B",
      "8F",
    ]);
  });

  for (const [brightness, expected] of [
    [4, ["40", `C0${ZEROS}`, "00", "8B"]],
    [0, ["40", `C0${ZEROS}`, "00", "88", "80", `C0${ZEROS}`, "83"]],
  ]) {
    it(`refreshes RAM, then the mode with display control straight after it, at brightness ${brightness}`, async () => {
      const { device } = bench.start({ brightness });
      await bench.tick(1000);
      const { frames } = device.inner.driver.monitor(1, "all");
      assert.deepEqual(
        frames.filter(({ purpose }) => purpose === "refresh").map(({ sent }) => sent),
        expected,
      );
    });
  }

  for (const [clockKHz, shortestPulseNs] of [
    [10, 49_000],
    [500, 400],
    [1000, 400],
  ]) {
    it(`keeps to a clock of ${clockKHz} kHz on an infinitely fast host`, () => {
      const { device, emulator } = bench.start({ clockKHz });
      const edges = [];
      const setPin = emulator.setPin.bind(emulator);
      emulator.setPin = (pin, level, ns) => {
        if (pin === "clk") edges.push(ns);
        setPin(pin, level, ns);
      };
      device.inner.driver.poller.read();
      const shortest = (times) => Math.min(...times.slice(1).map((ns, index) => ns - times[index]));
      assert.equal(shortest(edges.filter((_, index) => index % 2)), 1e6 / clockKHz);
      assert.ok(shortest(edges) >= shortestPulseNs);
    });
  }

  it("stays within its budget of pin calls", async () => {
    const { device, port } = bench.start({ panel: "generic-7" });
    const callsOf = async (work) => {
      port.calls = 0;
      await work();
      return port.calls;
    };
    assert.ok((await callsOf(() => device.write("0123456"))) <= 320);
    assert.equal(await callsOf(() => device.write("0123456")), 0);
    assert.equal(await callsOf(() => device.setBrightness(4)), 0);
    assert.ok((await callsOf(() => device.inner.driver.poller.read())) <= 135);
    // STB 2, CLK 96, the command's DIO 5, the turn 1, key bits 20, and the pull-up 1.
    assert.equal(await callsOf(() => device.inner.driver.poller.read()), 125);
    await device.write(9);
    let total = 0;
    for (let count = 0; count < 10; count++) {
      device.inner.driver.poller.read();
      total += await callsOf(() => device.write(count));
    }
    assert.ok(total / 10 <= 85, `${total / 10} calls a digit`);
  });

  it("polls only while something listens, and never refreshes at 0", async () => {
    const { device, port } = bench.start({ refreshMs: 0 });
    device.watchKeys(() => {}).stop();
    port.calls = 0;
    await bench.tick(10_000);
    assert.equal(port.calls, 0);
    assert.equal(bench.clock.countTimers(), 0);
  });

  it("blanks or keeps the display at the end", async () => {
    for (const [onStop, expected] of [
      ["blank", "____"],
      ["keep", "1234"],
    ]) {
      const { device, emulator } = bench.start({ onStop });
      device.write(1);
      const writing = device.write(1234);
      device.close();
      assert.equal(await writing, onStop === "keep");
      assert.deepEqual(digitsOf(emulator.state), bytesOf(expected));
      assert.equal(emulator.state.on, onStop === "keep");
    }
    assert.equal(bench.clock.countTimers(), 0);
  });

  it("sends every joined module its last frames before any lets go of its STB", () => {
    const device = new Device({ modules: 2 });
    const onAtRelease = [];
    device.port.close = () => onAtRelease.push(...device.emulators.map(({ state }) => state.on));
    device.close();
    assert.deepEqual(onAtRelease, [false, false]);
  });

  describe("brightness", () => {
    const resolve = (payload, unit = "level", brightness = 5) =>
      resolveBrightness(payload, unit, { brightness, lastLit: brightness || 6 });
    // prettier-ignore
    for (const [expected, ...given] of [
      [0, 0], [8, "8"], [3, " 3\n"], [3, "40%"], [4, "55 %"], [8, 100, "percent"], [1, 0.1, "percent"], [0, 0, "percent"], [5, 79, "percent"],
      [8, 255, "byte"], [1, 1, "byte"], [2, 36, "byte"], [4, 182, "byte"], [0, false], [0, "OFF"], [0, "toggle"], [6, "Toggle", "level", 0],
      [6, true, "level", 0], [6, Buffer.from("ON"), "byte", 0], [6, "up"], [8, "UP", "level", 8], [1, "up", "level", 0], [4, "down"], [0, "down", "level", 0],
    ]) {
      it(`${JSON.stringify(given)} is level ${expected}`, () => assert.equal(resolve(...given), expected));
    }
    it("refuses what is out of range", () => {
      for (const given of [
        [9],
        [-1],
        [2.5],
        ["101%"],
        [256, "byte"],
        [NaN],
        [""],
        [null],
        [[4]],
        ["%"],
        ["dim"],
      ]) {
        assert.throws(() => resolve(...given), /Brightness must be .* from 0 to/);
      }
    });
  });

  describe("raw commands", () => {
    it("come in every form", async () => {
      for (const payload of [
        "C0 3F",
        "c03f",
        "0xC0, 0x3F",
        [0xc0, 0x3f],
        Buffer.from([0xc0, 0x3f]),
        [0x40, "C0 3F"],
        [[0x44], Buffer.from("c03f", "hex")],
      ]) {
        const { device, emulator } = bench.start();
        const { read, decoded } = await device.sendRaw(payload);
        assert.equal(emulator.state.ram[0], 0x3f);
        assert.deepEqual([read, decoded.at(-1)], [Buffer.alloc(0), "Address 00; write 1 byte"]);
      }
    });

    it("read keys, and say what each frame means", async () => {
      const { device, emulator } = bench.start({ chip: "AIP1628" });
      emulator.setKey(10, 2, true);
      const { read, decoded } = await device.sendRaw(["03", "8F", "CD 01 02", "42", "C0 01"]);
      assert.deepEqual(read, Buffer.from([0, 0, 0, 0, 0x10]));
      assert.deepEqual(decoded, [
        "Display mode: 7 grids × 10 segments",
        "Display on, pulse width 14/16",
        "Address 0D; write 2 bytes, 1 ignored past address 0D",
        "Data setting: read keys; KS10-K2",
        "Address 00; 1 byte ignored: the chip is in read mode, so send 40 first",
      ]);
    });

    it("are all checked before any is sent", async () => {
      const { device, port } = bench.start();
      port.calls = 0;
      // prettier-ignore
      for (const [payload, cause] of [
        [["8F", "C0 3G"], /Frame 2 must be hex.*"3G"/], ["C03", /two digits a byte/], [[0xc0, 256], /Byte 2/], [256, /a byte, an array/], [[], /0 bytes/], ["", /0 bytes/],
        [Array(65).fill(0), /65 bytes/], [Array(257).fill("8F"), /257 frames/], [["8F", "48"], /allowTestMode/], ["42 00", /nothing may follow/], [{}, /an object/],
      ]) await assert.rejects(device.sendRaw(payload), cause);
      await bench.tick();
      assert.equal(port.calls, 0);
      assert.match((await device.sendRaw(0x48, true)).decoded[0], /test mode/);
    });

    it("keep their setting and address across polls and refreshes, until the next write", async () => {
      const { device, emulator } = bench.start();
      device.watchKeys(() => {});
      for (const frame of ["44", "C0 01 02", "C4", "40 03 04", "03", "8F"]) {
        await device.sendRaw(frame);
        await bench.tick(1500);
      }
      assert.deepEqual(emulator.state, {
        ram: [2, 0, 0, 0, 3, 4, 0, 0, 0, 0, 0, 0, 0, 0],
        grids: 7,
        on: true,
        level: 7,
      });
      await device.sendRaw(["44", "80"]);
      await device.write(12);
      assert.deepEqual(emulator.state, {
        ram: [0, 0, 0, 0, 6, 0, 0x5b, 0, 0, 0, 0, 0, 0, 0],
        grids: 4,
        on: true,
        level: 7,
      });
    });

    it("have nothing between the frames of one list, though it spans turns", async () => {
      const { device } = bench.start({ refreshMs: 5, pollMs: 5 });
      device.watchKeys(() => {});
      const sending = device.sendRaw(Array(20).fill([0xc0, ...Array(14).fill(1)]));
      for (let turn = 0; turn < 3; turn++) await bench.tick(5);
      await sending;
      const serials = device.inner.driver
        .monitor(1, "notable")
        .frames.filter(({ sent }) => sent.startsWith("C0 01"))
        .map(({ serial }) => serial);
      assert.deepEqual([serials.length, serials.at(-1) - serials[0]], [20, 19]);
    });

    it("are never merged, and are refused past 1,000 waiting", async () => {
      const { device, port } = bench.start({ refreshMs: 0 });
      port.calls = 0;
      const results = await Promise.allSettled(Array.from({ length: 1002 }, () => device.sendRaw(0xff)));
      assert.match(results.pop().reason.message, /1000 raw commands are already waiting/);
      assert.ok(results.every(({ status }) => status === "fulfilled"));
      assert.equal(port.calls, 1001 * (2 + 16));
    });
  });
});
