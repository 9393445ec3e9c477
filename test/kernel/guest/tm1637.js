// The kernel module's TM1637, from inside the guest.
const sim = require("./sim");

const tm1637 = {
  PINS: { chip: "TM1637", clk: 12, dio: 13 },
  FAST_LINES: { drivenNs: 0, pulledNs: 1000 },
  /** 10 nF, charged by a pin's 8 mA or through 10 kΩ. */
  SLOW_LINES: { drivenNs: 3000, pulledNs: 120_000 },
  /** What holds a line that nobody drives, as the values of `tell("tm-pull")`. */
  PULLS: { module: 0, pi: 1, nothing: 2 },
  ALL_KEYS: Array.from({ length: 16 }, (_, index) => [(index >> 1) + 1, (index % 2) + 1]),
  chip: () => sim.state().tm1637,
  /** The first four grids, in hex. */
  digits: () => tm1637.chip().ram.split(" ").slice(0, 4).join(" "),
  setLines({ drivenNs, pulledNs }) {
    sim.tell("tm-driven-edge-ns", drivenNs);
    sim.tell("tm-pulled-edge-ns", pulledNs);
  },
  /** Holds one key, by the datasheet's table of codes. */
  hold: ([ks, k]) => sim.tell("tm-key", (k === 1 ? 0xf7 : 0xef) - (ks - 1)),
  release: () => sim.tell("tm-key", 0xff),
};

module.exports = tm1637;
