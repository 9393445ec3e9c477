// The usual hand-written driver: onoff, three writes a bit, and the whole frame for each update.
const { Gpio } = require("onoff");

const FONT = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

function openBaseline(base, pins) {
  const [stb, clk, dio] = [pins.stb, pins.clk, pins.dio].map((line) => new Gpio(base + line, "high"));
  function frame(bytes) {
    stb.writeSync(0);
    for (const byte of bytes) {
      for (let bit = 0; bit < 8; bit++) {
        clk.writeSync(0);
        dio.writeSync((byte >> bit) & 1);
        clk.writeSync(1);
      }
    }
    stb.writeSync(1);
  }
  return {
    write(value) {
      frame([0x40]);
      frame([0xc0, ...[...String(value).padStart(7, "0")].flatMap((digit) => [FONT[digit], 0])]);
      frame([0x8f]);
    },
    close: () => [stb, clk, dio].forEach((pin) => pin.unexport()),
  };
}

module.exports = { openBaseline };
