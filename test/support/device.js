const FakeTimers = require("@sinonjs/fake-timers");
const { Device, Emulator } = require("../../src");
const { EmulatorPort } = require("../../src/emulator/port");

/** The emulator's port, with a count of pin calls and ways to break. */
class TestPort extends EmulatorPort {
  calls = 0;
  unplugged = false;
  /** What DIO reads while unplugged: 0 against a Pi's pull-down. */
  floating = 1;
  /** The call after this many more throws. */
  failAfter = Infinity;
  openError = undefined;
  opens = 0;

  open() {
    this.opens++;
    if (this.openError) throw this.openError;
    return super.open();
  }

  reaches() {
    this.calls++;
    if (this.failAfter-- === 0) throw new Error("EIO: i/o error, write");
    return !this.unplugged;
  }

  setStb(level) {
    if (this.reaches()) super.setStb(level);
  }

  setClk(level) {
    if (this.reaches()) super.setClk(level);
  }

  setDio(drive) {
    if (this.reaches()) super.setDio(drive);
    else this.dio = drive;
  }

  readDio() {
    return this.reaches() ? super.readDio() : this.floating;
  }
}

function startDevice({ earlyKeyBit, ...options } = {}, prepare = () => {}) {
  const emulator = new Emulator({ chip: options.chip, undefinedBits: 1, earlyKeyBit });
  const port = new TestPort(emulator);
  prepare(port);
  return { device: new Device(options, port), emulator, port };
}

/** Fake timers for each test of a suite, and devices that close after it. */
function useBench() {
  const devices = [];
  const bench = {
    start(options, prepare) {
      const rig = startDevice(options, prepare);
      devices.push(rig.device);
      return rig;
    },
    /** Lets queued work reach the wire, before and after the time passes. */
    async tick(ms = 0) {
      await new Promise(setImmediate);
      await bench.clock.tickAsync(ms);
      await new Promise(setImmediate);
    },
  };
  beforeEach(() => {
    const toFake = ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance"];
    bench.clock = FakeTimers.install({ toFake });
  });
  afterEach(() => {
    for (const device of devices.splice(0)) device.close();
    bench.clock.uninstall();
  });
  return bench;
}

/** The low byte of each of the first grids: the digits of a generic panel. */
const digitsOf = ({ ram }, count = 4) => ram.filter((_, address) => address % 2 === 0).slice(0, count);

module.exports = { startDevice, useBench, digitsOf };
