// The usual hand-written TM1637 driver: both lines only pulled low or released, and a wait at each step.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Gpio } = require("onoff");
const { FONT } = require("./baseline");

const STEP_MS = 0.1;

/** onoff's `setDirection` opens a file each time. That would cost more than the wait, and flatter our driver. */
function openPin(number) {
  const gpio = new Gpio(number, "in");
  const direction = fs.openSync(`/sys/class/gpio/gpio${number}/direction`, "r+");
  return {
    set: (level) => fs.writeSync(direction, level ? "in" : "low", 0),
    read: () => gpio.readSync(),
    close() {
      fs.closeSync(direction);
      gpio.unexport();
    },
  };
}

function openTm1637Baseline(base, pins) {
  const [clk, dio] = [pins.clk, pins.dio].map((line) => openPin(base + line));
  function step(pin, level) {
    pin.set(level);
    const end = performance.now() + STEP_MS;
    while (performance.now() < end);
  }
  function writeByte(byte) {
    for (let bit = 0; bit < 8; bit++) {
      step(clk, 0);
      step(dio, (byte >> bit) & 1);
      step(clk, 1);
    }
    step(clk, 0);
    step(dio, 1);
    step(clk, 1);
    assert.equal(dio.read(), 0, "No ACK");
    step(clk, 0);
  }
  function frame(bytes) {
    step(dio, 0);
    for (const byte of bytes) writeByte(byte);
    step(dio, 0);
    step(clk, 1);
    step(dio, 1);
  }
  return {
    write(value) {
      frame([0x40]);
      frame([0xc0, ...[...String(value)].map((digit) => FONT[digit])]);
      frame([0x8f]);
    },
    close: () => [clk, dio].forEach((pin) => pin.close()),
  };
}

module.exports = { openTm1637Baseline };
