const assert = require("node:assert/strict");
const { GpioError } = require("../../src/gpio/pins");
const { digitsOf, useBench } = require("../support/device");
const { bytesOf } = require("../support/segments");

describe("recovery", () => {
  const bench = useBench();
  function listen(device) {
    const events = [];
    device.watchKeys(({ event, key }) => events.push(`${event} ${key.name}`), {
      events: ["press", "release", "click"],
    });
    return events;
  }

  for (const brightness of [0, 6]) {
    it(`follows a power cut within one refresh, on an SM1628 at brightness ${brightness}`, async () => {
      const { device, emulator } = bench.start({ panel: "generic-6", brightness });
      const events = listen(device);
      await device.write(123456);
      const before = emulator.state;
      emulator.powerCycle();
      let flashed = false;
      const setPin = emulator.setPin.bind(emulator);
      emulator.setPin = (...change) => {
        setPin(...change);
        flashed ||= emulator.lit.length > 0;
      };
      await bench.tick(1000);
      assert.deepEqual(emulator.state, before);
      assert.equal(flashed, brightness > 0);
      emulator.setKey(3, 1, true);
      await bench.tick(60);
      assert.deepEqual(events, ["press KS3-K1"]);
    });
  }

  it("releases held keys when the panel is unplugged, and redraws on its return", async () => {
    const { device, emulator, port } = bench.start({ refreshMs: 0 });
    const events = listen(device);
    emulator.setKey(1, 1, true);
    await bench.tick(100);
    port.unplugged = true;
    emulator.setKey(1, 1, false);
    await bench.tick(5000);
    assert.equal(device.health.state, "unplugged");
    await device.write(42);
    emulator.powerCycle();
    port.unplugged = false;
    await bench.tick(100);
    assert.equal(device.health.state, "ok");
    assert.deepEqual(digitsOf(emulator.state), bytesOf("__42"));
    assert.deepEqual(events, ["press KS1-K1", "release KS1-K1"]);
  });

  for (const [floating, remedy] of [
    [0, /DIO stays low.*pull-up/],
    [1, /all ones.*STB, CLK and DIO/],
  ]) {
    const unplug = (port) => Object.assign(port, { unplugged: true, floating });

    it(`is never ok with DIO at ${floating} while keys are polled, and still writes`, async () => {
      const { device, port } = bench.start({}, unplug);
      listen(device);
      assert.equal(device.health.state, "unplugged");
      assert.match(device.health.detail, remedy);
      port.calls = 0;
      assert.deepEqual([await device.write(1), port.calls > 0], [true, true]);
    });

    for (const refreshMs of [1000, 0]) {
      it(`finds DIO at ${floating} with no polling only under verify, at refreshMs ${refreshMs}`, async () => {
        const [plain, { device, port }] = [
          bench.start({ refreshMs }, unplug),
          bench.start({ refreshMs, verify: true }, unplug),
        ];
        const states = [device.health.state];
        for (const unplugged of [false, true]) {
          port.unplugged = unplugged;
          await bench.tick(1000);
          states.push(device.health.state);
        }
        assert.deepEqual([plain.device.health.state, ...states], ["ok", "unplugged", "ok", "unplugged"]);
      });
    }
  }

  describe("under a passive watch, as by the sidebar", () => {
    const watch = (device) => device.inner.keys.watchPressed(() => {}, { passive: true });

    for (const level of [0, 1]) {
      it(`is not needed behind a one-way level shifter, where DIO reads ${level}`, async () => {
        const { device, emulator, port } = bench.start();
        port.readDio = () => level;
        const states = new Set();
        device.on("change", () => states.add(device.health.state));
        const { pressed } = watch(device);
        await device.write(42);
        await bench.tick(3000);
        assert.deepEqual([[...states], pressed(), digitsOf(emulator.state)], [["ok"], [], bytesOf("__42")]);
      });
    }

    it("leaves the health to those who need keys, and to verify", async () => {
      const { device, port } = bench.start();
      port.unplugged = true;
      watch(device);
      const { stop } = device.watchKeys(() => {});
      const whileNeeded = device.health.state;
      stop();
      await bench.tick(100);
      assert.deepEqual([whileNeeded, device.health.state], ["unplugged", "ok"]);

      const verified = bench.start({ verify: true });
      watch(verified.device);
      verified.port.unplugged = true;
      await bench.tick(900);
      assert.equal(verified.device.health.state, "ok");
      await bench.tick(100);
      assert.equal(verified.device.health.state, "unplugged");
    });

    it("starts a chip that powers on late, and shows its keys", async () => {
      const { device, emulator, port } = bench.start({ refreshMs: 0 }, (late) => (late.unplugged = true));
      const { pressed } = watch(device);
      await device.write(42);
      port.unplugged = false;
      emulator.setKey(1, 1, true);
      await bench.tick(100);
      assert.deepEqual([pressed(), digitsOf(emulator.state)], [["KS1-K1"], bytesOf("__42")]);
    });
  });

  /** DIO reads low for `riseNs()` after it is let go. */
  function slowDown(emulator, riseNs) {
    const [setPin, readDio] = [emulator.setPin.bind(emulator), emulator.readDio.bind(emulator)];
    let highSince = 0;
    emulator.setPin = (pin, level, ns) => {
      if (!readDio()) highSince = ns;
      setPin(pin, level, ns);
    };
    emulator.readDio = (ns) => (ns - highSince < riseNs() ? 0 : readDio(ns));
  }

  for (const earlyKeyBit of [false, true]) {
    it(`reads keys on a line that takes almost 5 µs to rise${earlyKeyBit ? ", from an early chip" : ""}`, async () => {
      const { device, emulator } = bench.start({ chip: "AIP1628", earlyKeyBit });
      slowDown(emulator, () => 4900);
      const events = listen(device);
      emulator.setKey(2, 2, true);
      await bench.tick(100);
      assert.deepEqual([device.health.state, events], ["ok", ["press KS2-K2"]]);
    });
  }

  /** A chip that is never selected leaves the line bare. */
  function bareLine(riseNs) {
    const { device, emulator, port } = bench.start({ refreshMs: 0 });
    port.setStb = () => {};
    slowDown(emulator, riseNs);
    return device;
  }

  it("takes no bare line for a chip, however slowly it rises", () => {
    for (let riseNs = 0; riseNs < 300_000; riseNs += 1000) {
      const { driver } = bareLine(() => riseNs).inner;
      assert.deepEqual([driver.poller.read(), driver.poller.read()], ["lost", "lost"], `at ${riseNs} ns`);
    }
  });

  it("takes no bare line for a chip when it is late for the first key bit, but in time for the pull-up's test", () => {
    let samples = 0;
    assert.equal(bareLine(() => (samples++ ? 0 : Infinity)).inner.driver.poller.read(), "lost");
  });

  it("mends a failure at any call of a write", async () => {
    for (let call = 0; call < 90; call++) {
      const { device, emulator, port } = bench.start({ refreshMs: 0 });
      port.failAfter = call;
      const writing = device.write(1234);
      await bench.tick();
      assert.match(device.health.detail, /GPIO call failed.*EIO/);
      await bench.tick(50);
      assert.equal(await writing, true);
      assert.deepEqual(
        [device.health.state, digitsOf(emulator.state), emulator.state.on],
        ["ok", bytesOf("1234"), true],
      );
    }
  });

  it("backs off while pins are busy, and then shows the latest content", async () => {
    const busy = new GpioError("hardware", "GPIO 17 is busy", "Stop its holder.");
    const { device, emulator, port } = bench.start({}, (testPort) => (testPort.openError = busy));
    const passed = [];
    for (const value of [1, 2, 3]) device.write(value).then(() => passed.push(value));
    await assert.rejects(device.sendRaw(0x8f), /busy/);
    await bench.tick(60_000);
    assert.deepEqual([device.health.summary, passed], ["GPIO 17 is busy", [1, 2]]);
    assert.ok(port.opens > 12 && port.opens < 30, `${port.opens} tries in a minute`);
    port.openError = undefined;
    await bench.tick(5000);
    assert.deepEqual([digitsOf(emulator.state), passed], [bytesOf("___3"), [1, 2, 3]]);
  });

  it("backs off when the pins open but every key poll fails", async () => {
    const { device, port } = bench.start();
    port.readDio = () => assert.fail("EIO");
    listen(device);
    await bench.tick(60_000);
    assert.ok(port.opens < 30, `${port.opens} tries in a minute`);
  });

  it("polls between long lists of raw frames", async () => {
    const { device, emulator } = bench.start({ refreshMs: 0 });
    const events = listen(device);
    emulator.setKey(1, 1, true);
    const list = Array(10).fill([0xc0, ...Array(14).fill(1)]);
    const sending = Promise.all(Array.from({ length: 4 }, () => device.sendRaw(list)));
    // Each timer fires in the middle of a list.
    for (let turn = 0; turn < 12; turn++) {
      await new Promise(setImmediate);
      if (device.inner.driver.first.midRaw) bench.clock.tick(50);
    }
    await sending;
    assert.deepEqual(events, ["press KS1-K1"]);
  });

  it("gives udev more than a second before it calls a fault", async () => {
    const { device } = bench.start(
      {},
      (port) => (port.openError = new GpioError("late", "No permission", "Join gpio.")),
    );
    await bench.tick(1400);
    assert.equal(device.health.state, "waiting");
    await bench.tick(1100);
    assert.equal(device.health.state, "fault");
  });

  it("merges a burst of 100,000, and polls though no timer can run", async () => {
    const { device, emulator, port } = bench.start({ refreshMs: 0 });
    const events = listen(device);
    emulator.setKey(1, 1, true);
    port.calls = 0;
    const writes = [];
    for (let value = 1; value <= 100_000; value++) {
      // Time passes, as in a busy process, without a turn for the timers.
      if (value === 50_000 || value === 60_000) {
        const now = performance.now();
        performance.now = () => now + 50;
      }
      writes.push(device.write(value % 9999));
    }
    assert.deepEqual(events, ["press KS1-K1"]);
    assert.ok((await Promise.all(writes)).every(Boolean));
    assert.deepEqual(digitsOf(emulator.state), bytesOf("__10"));
    assert.ok(port.calls < 500);
  });
});
