// The kernel module, from inside the guest.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");

const CONTROL = "/proc/sim1628";
const busybox = (...args) => execFileSync("/run/busybox", args);

const BOARDS = {
  "a Pi 3 at base 0": ["label=pinctrl-bcm2835", "base=0"],
  "a Pi 4 at base 512": ["label=pinctrl-bcm2711", "base=512"],
  "a Pi 5 at base 569": ["label=pinctrl-rp1", "base=569", "decoy_base=512"],
};

const sim = {
  BOARDS,
  ALL_KEYS: Array.from({ length: 20 }, (_, index) => [(index >> 1) + 1, (index % 2) + 1]),
  /** Chip 0 is an SM1628; chip 1, an AIP1628, shares its CLK and DIO. The last two need `FOUR_CHIPS`. */
  PINS: [
    { chip: "SM1628", stb: 17, clk: 27, dio: 22 },
    { chip: "AIP1628", stb: 23, clk: 27, dio: 22 },
    { chip: "SM1628", stb: 25, clk: 27, dio: 22 },
    { chip: "SM1628", stb: 26, clk: 27, dio: 22 },
  ],
  /** The same chips, when the module is loaded `WITH_SPI`. */
  SPI: [
    { chip: "SM1628", backend: "spi" },
    { chip: "AIP1628", backend: "spi", spidev: "/dev/spidev0.1" },
    { chip: "SM1628", backend: "spi", spidev: "/dev/spidev0.2" },
    { chip: "SM1628", backend: "spi", spidev: "/dev/spidev0.3" },
  ],
  WITH_SPI: ["spi=1"],
  FOUR_CHIPS: ["chip_count=4"],
  /** When a chip gives its first key bit, and the value of `tell("early")` for that. */
  KEY_TIMINGS: Object.entries({ "at the clock": 0, early: 1 }),
  busybox,
  load(parameters = BOARDS["a Pi 4 at base 512"]) {
    // This fails if any line is still held.
    if (fs.existsSync(CONTROL)) busybox("rmmod", "sim1628");
    busybox("insmod", "/run/sim1628.ko", ...parameters);
  },
  state: () => JSON.parse(fs.readFileSync(CONTROL, "utf8")),
  /** Each chip's latest breach of the datasheet. */
  breaches() {
    const { chips, tm1637 } = sim.state();
    return [...chips, tm1637].flatMap(({ breach }) => breach || []);
  },
  chip: (index = 0) => sim.state().chips[index],
  /** The low bytes of the first four grids, in hex. */
  digits: (index = 0) =>
    sim
      .chip(index)
      .ram.split(" ")
      .filter((_, address) => address % 2 === 0)
      .slice(0, 4)
      .join(" "),
  tell: (verb, value = 0, index = 0) => fs.writeFileSync(CONTROL, `${verb} ${index} ${value}`),
  /** Refuses exactly these lines, with EINVAL. */
  reserve: (...lines) =>
    sim.tell(
      "reserved",
      lines.reduce((bits, line) => bits + 2 ** line, 0),
    ),
  /** Holds exactly these keys. The bit positions are those of the datasheet's key RAM figure. */
  hold(keys, index = 0) {
    const bit = ([ks, k]) => 8 * Math.floor((ks - 1) / 2) + (ks % 2 ? 0 : 3) + k - 1;
    sim.tell(
      "switches",
      keys.reduce((bits, key) => bits + 2 ** bit(key), 0),
      index,
    );
  },
};

module.exports = sim;
