// Between them the pins fall in all three of the header's function registers.
const PINS = {
  chardev: { stb: 17, clk: 27, dio: 22 },
  onoff: { stb: 5, clk: 24, dio: 13 },
};

// It starts with four grids, so a six-digit panel shows whether the mode command arrived.
const PANEL = { chip: "SM1628", panel: "generic-6" };

module.exports = { PANEL, PINS };
