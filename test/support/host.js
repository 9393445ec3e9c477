/** Drives an emulator's pins by hand, slowly enough for every datasheet, unless a time is overridden. */
function hostOf(emulator, times = {}) {
  const { low = 1000, high = 1000, gap = 2000, tail = 1000, wait = 2000 } = times;
  let now = 0;
  const host = {
    set(pin, level, afterNs = 0) {
      emulator.setPin(pin, level, (now += afterNs));
    },
    bits(value, count = 8) {
      for (let bit = 0; bit < count; bit++) {
        host.set("clk", 0, high);
        host.set("dio", (value >> bit) & 1);
        host.set("clk", 1, low);
      }
    },
    send(...frames) {
      for (const frame of frames) {
        host.set("stb", 0, gap);
        for (const byte of [frame].flat()) host.bits(byte);
        host.set("stb", 1, tail);
      }
    },
    read(count = 5, release = true) {
      host.set("stb", 0, gap);
      host.bits(0x42);
      host.set("dio", release ? "z" : 1, 200);
      const bytes = Array(count).fill(0);
      for (let bit = 0; bit < 8 * count; bit++) {
        host.set("clk", 0, bit ? high : wait - 200);
        host.set("clk", 1, low);
        bytes[bit >> 3] |= emulator.readDio() << (bit % 8);
      }
      host.set("stb", 1, tail);
      return bytes;
    },
  };
  return host;
}

module.exports = { hostOf };
