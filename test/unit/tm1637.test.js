const assert = require("node:assert/strict");
const { Device } = require("../../src");
const { claimPins, releasePins } = require("../../src/gpio/claims");
const { useBench } = require("../support/device");

const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** DIO with a capacitor on it: once nobody holds it low, it reads low for `riseNs` more, unless it is driven high. */
function slowDown({ emulator }, riseNs) {
  const [setPin, readDio] = [emulator.setPin.bind(emulator), emulator.readDio.bind(emulator)];
  let highAt = 0;
  emulator.setPin = (pin, drive, ns) => {
    if (!readDio()) highAt = ns + riseNs();
    if (pin === "dio" && drive === 1) highAt = ns;
    setPin(pin, drive, ns);
  };
  emulator.readDio = (ns) => (ns < highAt ? 0 : readDio(ns));
}

/** A level shifter cannot drive a line high, so the chip sees each rising edge `riseNs` late, or never. */
function behindShifter({ emulator }, riseNs) {
  const [setPin, readDio] = [emulator.setPin.bind(emulator), emulator.readDio.bind(emulator)];
  const rising = new Map();
  function settle(ns) {
    for (const [pin, highAt] of rising) {
      if (highAt > ns) return;
      rising.delete(pin);
      setPin(pin, "z", highAt);
    }
  }
  emulator.setPin = (pin, drive, ns) => {
    settle(ns);
    if (drive === 0) {
      rising.delete(pin);
      setPin(pin, 0, ns);
    } else if (!rising.has(pin)) {
      rising.set(pin, ns + riseNs);
    }
  };
  emulator.readDio = (ns) => {
    settle(ns);
    return readDio(ns);
  };
}

describe("the TM1637", () => {
  const bench = useBench();
  const start = (options, prepare) => bench.start({ chip: "TM1637", ...options }, prepare);
  function listen(device) {
    const events = [];
    device.watchKeys(({ event, key }) => events.push(`${event} ${key.name}`), {
      events: ["press", "release"],
      debounceMs: 0,
    });
    return events;
  }

  // The first two are what avishorp/TM1637 and jasonacox/TM1637TinyDisplay leave in RAM.
  for (const [panel, payload, ram] of [
    ["tm1637-clock", "12:34", "06db4f660000"],
    ["tm1637-6", 123456, "4f5b067d6d66"],
    ["tm1637-6", "1.23456", "4f5b867d6d66"],
    ["tm1637-6-keys", 123456, "065b4f666d7d"],
    ["generic-4", 21.5, "005b866d0000"],
  ]) {
    for (const riseNs of [0, 120_000]) {
      it(`shows ${payload} on ${panel} with no breach, where DIO rises in ${riseNs} ns`, async () => {
        const { device, emulator } = start({ panel, clockKHz: 1000 }, (port) => slowDown(port, () => riseNs));
        await device.write(payload);
        await bench.tick(2000);
        assert.deepEqual(
          [hex(emulator.state.ram), emulator.state.on, device.health.state, emulator.violations],
          [ram, true, "ok", []],
        );
      });
    }
  }

  it("behind a level shifter, is a fault that names the clock, and works at that clock", async () => {
    const [fast, slow] = [500, 4].map((clockKHz) =>
      start({ clockKHz }, (port) => behindShifter(port, 120_000)),
    );
    assert.match(fast.device.health.detail, /level shifter, lower the clock \(clockKHz\) to 4\./);
    const events = listen(slow.device);
    await slow.device.write(1234);
    slow.emulator.setKey(3, 2, true);
    await bench.tick(100);
    assert.deepEqual(
      [slow.device.health.state, hex(slow.emulator.state.ram), events, slow.emulator.violations],
      ["ok", "065b4f660000", ["press KS3-K2"], []],
    );
  });

  it("never shows a point as the clock module's colon", async () => {
    const { device, emulator } = start({ panel: "tm1637-clock" });
    await device.write(12.34);
    assert.equal(emulator.state.ram[1] & 0x80, 0);
  });

  it("writes four digits on a slow line in a twentieth of the usual driver's 22 ms", async () => {
    const { device, port } = start({}, (slow) => slowDown(slow, () => 120_000));
    await device.write(1234);
    const before = port.timeNs;
    await device.write(5678);
    assert.ok(port.timeNs - before < 1_100_000, `${port.timeNs - before} ns`);
  });

  describe("is never green without an ACK", () => {
    let seed = 1637;
    function noise() {
      seed = (seed * 75 + 74) % 65537;
      return (seed >> 4) & 1;
    }
    for (const [kind, level, cause] of [
      ["a pull-up", () => 1, /gives no ACK/],
      ["a pull-down", () => 0, /stays low/],
      ["a pin that keeps its charge", (port) => port.charge ?? 0, /stays low/],
      ["a pin that follows CLK", (port) => port.clk, /stays low/],
      ["noise", noise, /not answering/],
    ]) {
      it(`on a bare pin with ${kind}, with verify and the refresh off`, async () => {
        const { device } = start({ refreshMs: 0, verify: false }, (port) => {
          port.setClk = (high) => Object.assign(port, { clk: high });
          port.setDio = (dio) => Object.assign(port, { dio }, dio !== "z" && { charge: dio });
          port.readDio = () => (port.dio === "z" ? level(port) : port.dio);
        });
        const states = new Set([device.health.state]);
        device.on("change", () => states.add(device.health.state));
        await device.write(1234);
        const events = listen(device);
        await bench.tick(3000);
        assert.deepEqual([[...states], events], [["unplugged"], []]);
        assert.match(device.health.detail, cause);
        assert.match((await device.sendRaw("42")).decoded[0], /no chip answered/);
      });
    }

    it("on a module whose chip is dead, however slowly DIO rises", async () => {
      for (let riseNs = 0; riseNs < 700_000; riseNs += 17_000) {
        const { device } = start({}, (port) => {
          port.setClk = () => {};
          slowDown(port, () => riseNs);
        });
        const afterPoll = device.health.state;
        await device.write(1);
        assert.deepEqual([afterPoll, device.health.state], ["unplugged", "unplugged"], `${riseNs} ns`);
      }
    });

    it("after the next write, or within a second", async () => {
      const [writer, idle] = [start({ refreshMs: 0 }), start({ refreshMs: 0 })];
      for (const { port } of [writer, idle]) port.unplugged = true;
      await writer.device.write(1);
      assert.equal(writer.device.health.state, "unplugged");
      await bench.tick(1000);
      assert.equal(idle.device.health.state, "unplugged");
    });
  });

  it("is mended by the refresh after a power cut, and at once when it is plugged in again", async () => {
    const { device, emulator, port } = start();
    await device.write(1234);
    emulator.powerCycle();
    await bench.tick(1000);
    assert.deepEqual([hex(emulator.state.ram), emulator.state.on], ["065b4f660000", true]);
    port.unplugged = true;
    await device.write(1235);
    emulator.powerCycle();
    port.unplugged = false;
    await device.write(1236);
    assert.deepEqual([hex(emulator.state.ram), device.health.state], ["065b4f7d0000", "ok"]);
  });

  it("stays dark at the end, though its last frame finds it plugged in again", async () => {
    const { device, emulator, port } = start({}, (late) => Object.assign(late, { unplugged: true }));
    await device.write(1234);
    port.unplugged = false;
    device.close();
    assert.equal(emulator.state.on, false);
  });

  it("mends a failure at any call of a write or a key read", async () => {
    for (const work of [(device) => device.write(1234), (device) => device.sendRaw("42").catch(() => {})]) {
      for (let call = 0; call < 70; call++) {
        const { device, emulator, port } = start({ refreshMs: 0 });
        emulator.setKey(8, 1, true);
        port.failAfter = call;
        work(device);
        await bench.tick(50);
        port.failAfter = Infinity;
        await device.write(1234);
        assert.deepEqual(
          [device.health.state, hex(emulator.state.ram), emulator.state.on],
          ["ok", "065b4f660000", true],
          `call ${call}`,
        );
        device.close();
      }
    }
  });

  describe("keys", () => {
    const ALL = [1, 2].flatMap((k) => [1, 2, 3, 4, 5, 6, 7, 8].map((ks) => [ks, k]));

    it("come one at a time, and a change of key is a release and a press", async () => {
      const { device, emulator } = start({ panel: "tm1637-6-keys" });
      const events = listen(device);
      for (const [ks, down] of [
        [2, true],
        [6, true],
        [2, false],
        [6, false],
      ]) {
        emulator.setKey(ks, 1, down);
        await bench.tick(100);
      }
      assert.deepEqual(
        [events, emulator.violations],
        [["press S2", "release S2", "press S6", "release S6"], []],
      );
    });

    it("are right or a fault, at any rise time, even one that has just changed", async () => {
      let riseNs;
      const { device, emulator } = start({}, (port) => slowDown(port, () => riseNs));
      listen(device);
      for (const slowNs of [3000, 11_000, 120_000, 250_000, 499_000, 520_000, 900_000, 2_000_000]) {
        for (const key of [undefined, ...ALL]) {
          riseNs = 0;
          device.inner.driver.pollKeys();
          riseNs = slowNs;
          if (key) emulator.setKey(...key, true);
          const expected = slowNs > 500_000 ? ["lost", "unplugged"] : [key ? [key] : [], "ok"];
          assert.deepEqual(
            [device.inner.driver.poller.read(), device.health.state],
            expected,
            `${key} at ${slowNs} ns`,
          );
          if (key) emulator.setKey(...key, false);
        }
      }
      assert.deepEqual(emulator.violations, []);
    });

    it("are a fault if the chip's answer is no key's code", async () => {
      const { device, emulator } = start();
      const events = listen(device);
      emulator.logic.coding.encode = () => [0x77];
      await bench.tick(100);
      assert.deepEqual([events, device.health.state], [[], "unplugged"]);
      assert.match(device.health.detail, /keys cannot be read/);
    });
  });

  it("takes raw commands, and says what they mean", async () => {
    const { device, emulator } = start();
    emulator.setKey(3, 2, true);
    const { read, decoded } = await device.sendRaw(["40", "C5 01 02", "C6 03", "42", "00"]);
    assert.deepEqual([hex(read), hex(emulator.state.ram), device.health.state], ["ed", "020000000001", "ok"]);
    assert.deepEqual(decoded.slice(1), [
      "Address 05; write 2 bytes",
      "Address 06; write 1 byte, 1 ignored past address 05",
      "Data setting: read keys; KS3-K2",
      "Display mode: the TM1637 has no such command",
    ]);
  });

  it("has a VCD of two wires, which decodes to the frames and their ACKs", async () => {
    const { device, emulator } = start({ refreshMs: 0 }, (port) => slowDown(port, () => 120_000));
    emulator.setKey(2, 1, true);
    await device.sendRaw(["40", "C1 FF 3F", "42"]);
    const vcd = device.inner.driver.vcd(1, "notable");
    assert.deepEqual(vcd.match(/(?<=wire 1 . )\w+/g), ["CLK", "DIO"]);
    let [clk, dio, heard] = ["1", "1", ""];
    for (const [level, wire] of vcd.split("#0\n1c\n1d")[1].match(/^[01][cd]$/gm)) {
      if (wire === "c" && level === "1") heard += dio;
      if (wire === "d" && clk === "1") heard += level === "0" ? "(" : ")";
      [clk, dio] = wire === "c" ? [level, dio] : [clk, level];
    }
    const frames = heard.replace(
      /([01]{8})0/g,
      (_, bits) => `${hex([parseInt([...bits].reverse().join(""), 2)])} `,
    );
    assert.equal(frames, "(40 0)(c0 00 00 00 00 00 00 0)(8b 0)(40 0)(c1 ff 3f 0)(42 f6 0)");
  });

  describe("says why it refuses", () => {
    for (const [options, cause] of [
      [{ stb: 5, clk: 13, dio: 6 }, /TM1637 has no STB; leave stb empty/],
      [{ stb: 5, backend: "emulator" }, /TM1637 has no STB; leave stb empty/],
      [{ backend: "spi" }, /ACK, which SPI cannot take/],
      [{ modules: 2, clk: 13, dio: 6 }, /no STB to tell one board from another/],
      [{ clk: 13 }, /No pin is set for dio; set all of clk and dio, or none/],
      [{ clk: 6, dio: 6 }, /clk and dio are both on pin 6/],
      [{ backend: "chardev" }, /needs the pins clk and dio/],
      [{ panel: "generic-7" }, /the TM1637 has no GRID7/],
      ...["TM1650", "fd650", "FD650B-S", "FD655", " tm1640", "MAX7219", "HT16K33"].map((chip) => [
        { chip },
        /does not drive the (TM16[45]0|FD65[05]|MAX7219|HT16K33):/,
      ]),
    ]) {
      it(JSON.stringify(options), () =>
        assert.throws(() => new Device({ chip: "TM1637", ...options }), cause),
      );
    }

    it("a pin that another device has, whichever came first", () => {
      const clock = { name: "Clock", controller: "test", pins: { clk: 13, dio: 6 } };
      for (const pins of [
        { clk: 13, dio: 6 },
        { clk: 13, dio: 19 },
        { stb: 5, clk: 13, dio: 6 },
        { stb: 6, clk: 20, dio: 21 },
      ]) {
        const other = { ...clock, name: "Other", pins };
        for (const [first, second] of [
          [clock, other],
          [other, clock],
        ]) {
          claimPins(first);
          assert.throws(() => claimPins(second), /used twice.*needs both pins to itself/);
          releasePins(first);
        }
      }
    });
  });
});
