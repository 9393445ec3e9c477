// The usual hand-written driver: onoff, three calls a bit, and the whole frame for each update.
const { Gpio } = require("onoff");

const FONT = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

function openBaseline(base, pins) {
  const [stb, clk, dio] = [pins.stb, pins.clk, pins.dio].map((line) => new Gpio(base + line, "high"));
  function writeByte(byte) {
    for (let bit = 0; bit < 8; bit++) {
      clk.writeSync(0);
      dio.writeSync((byte >> bit) & 1);
      clk.writeSync(1);
    }
  }
  function readByte() {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) {
      clk.writeSync(0);
      byte |= dio.readSync() << bit;
      clk.writeSync(1);
    }
    return byte;
  }
  function frame(bytes) {
    stb.writeSync(0);
    for (const byte of bytes) writeByte(byte);
    stb.writeSync(1);
  }
  return {
    write(value) {
      frame([0x40]);
      frame([0xc0, ...[...String(value).padStart(7, "0")].flatMap((digit) => [FONT[digit], 0])]);
      frame([0x8f]);
    },
    readKeys() {
      stb.writeSync(0);
      writeByte(0x42);
      dio.setDirection("in");
      const bytes = [readByte(), readByte(), readByte(), readByte(), readByte()];
      stb.writeSync(1);
      dio.setDirection("out");
      return bytes;
    },
    close: () => [stb, clk, dio].forEach((pin) => pin.unexport()),
  };
}

module.exports = { FONT, openBaseline };
