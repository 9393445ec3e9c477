// A user's flows as plain data, and a simple model of what their panels must show.
const { bytesOf } = require("./segments");

const DIGITS = { demo: 4, "generic-4": 4, "generic-6": 6 };
const ICON_BITS = { play: 0x08, heat: 0x40 };
const HOUR = 3_600_000;

/** Nodes `n0` and `n1` are on tab `t0`, and `n2` on `t1`; `n3` and `n4` are instances of a subflow. */
const firstDesign = () => ({
  t1: {},
  d0: { panel: "demo", brightness: 4, stb: 17, clk: 27, dio: 22 },
  d1: { panel: "generic-6", brightness: 4, stb: 23, clk: 24, dio: 25 },
  n0: { device: "d0", start: 1, width: 2 },
  n1: { device: "d0", start: 3, width: 2 },
  n2: { device: "d0", start: 1, width: 4 },
  n3: { device: "d1", start: 5, width: 2 },
  n4: { device: "d0", start: 3, width: 2 },
  dim: { device: "d0", unit: "level" },
});

function flowsOf(design) {
  const at = { x: 100, y: 100, wires: [[]] };
  const nodeOf = ([id, { gone, off, ...settings }]) => {
    if (gone) return [];
    const common = { id, ...(off && { d: true }) };
    if (/^d\d/.test(id)) return { ...common, type: "led1628-device", ...settings };
    if (id === "dim") return { ...common, ...at, z: "t0", type: "led1628-brightness", ...settings };
    if (id < "n3")
      return { ...common, ...at, z: id === "n2" ? "t1" : "t0", type: "led1628-display-write", ...settings };
    const env = ["device", "start", "width"].map((name) => ({
      name,
      type: "str",
      value: String(settings[name]),
    }));
    return { ...common, ...at, z: "t0", type: "subflow:writer", name: settings.name, env };
  };
  const { t1, ...nodes } = design;
  const inner = { device: "${device}", start: "${start}", width: "${width}" };
  return [
    { id: "t0", type: "tab" },
    { id: "t1", type: "tab", disabled: Boolean(t1.off) },
    { id: "writer", type: "subflow", in: [{ wires: [{ id: "inner" }] }], out: [] },
    { id: "inner", type: "led1628-display-write", z: "writer", ...at, ...inner },
    ...Object.entries(nodes).flatMap(nodeOf),
  ];
}

class Model {
  design = firstDesign();
  panels = {};

  constructor() {
    this.deploy(this.design);
  }

  runs(id, design = this.design) {
    return !design[id].gone && !design[id].off && !(id === "n2" && design.t1.off);
  }

  deploy(next) {
    const before = this.design;
    this.design = next;
    for (const id of ["d0", "d1"]) {
      if (!this.runs(id)) {
        delete this.panels[id];
        continue;
      }
      const panel = (this.panels[id] ??= { base: [], overlays: [], icons: {} });
      if (before[id].brightness !== next[id].brightness) delete panel.level;
      if (next[id].panel !== "demo") panel.icons = {};
      const fits = (write) => write.start + write.cells.length - 1 <= DIGITS[next[id].panel];
      panel.base = panel.base.map((write) => (write && fits(write) ? write : undefined));
      panel.overlays = panel.overlays.filter(fits);
    }
    const settingsOf = ({ device, start, width, unit }) => [device, start, width, unit].join();
    for (const id of Object.keys(next).filter((name) => next[name].device)) {
      if (!this.runs(id) || settingsOf(before[id]) !== settingsOf(next[id])) this.withdraw(id);
    }
  }

  withdraw(id) {
    for (const panel of Object.values(this.panels)) {
      if (id === "dim") delete panel.level;
      panel.base = panel.base.map((write) => (write?.owner === id ? undefined : write));
      panel.overlays = panel.overlays.filter(({ owner }) => owner !== id);
      for (const [name, owner] of Object.entries(panel.icons)) if (owner === id) delete panel.icons[name];
    }
  }

  /** The message that does this at a node, or undefined if the node could not take it. */
  send(id, kind, value) {
    const { device, start, width } = this.design[id];
    const panel = this.panels[device];
    if (!this.runs(id) || !panel || start + width - 1 > DIGITS[this.design[device].panel]) return undefined;
    if (id === "dim") {
      panel.level = value % 2 ? 8 : 0;
      return { payload: panel.level ? "100%" : "off" };
    }
    if (kind === "reset") {
      this.withdraw(id);
      return { reset: true };
    }
    if (kind === "icon") {
      if (this.design[device].panel !== "demo") return undefined;
      const name = Object.keys(ICON_BITS)[value % 2];
      panel.icons[name] = id;
      return { payload: { indicators: { [name]: true } } };
    }
    const text = kind === "scroll" ? `H${value}ELP` : String(value).repeat(width);
    const write = { owner: id, start, cells: bytesOf(text).slice(0, width) };
    if (kind === "overlay") panel.overlays.push(write);
    else for (let digit = start; digit < start + width; digit++) panel.base[digit - 1] = write;
    return { payload: { text, scrollMs: HOUR, duration: kind === "overlay" ? HOUR : 0 } };
  }

  /** Undefined for a device that is not deployed. */
  expected(id) {
    const panel = this.panels[id];
    if (!panel) return undefined;
    const used = Object.keys(this.design).some((name) => this.design[name].device === id && this.runs(name));
    if (!used) return { health: "waiting", ram: Array(14).fill(0), brightness: 0 };
    const ram = Array(14).fill(0);
    panel.base.forEach((write, digit) => (ram[2 * digit] = write?.cells[digit + 1 - write.start] ?? 0));
    for (const { start, cells } of panel.overlays)
      cells.forEach((cell, index) => (ram[2 * (start - 1 + index)] = cell));
    for (const name of Object.keys(panel.icons)) ram[8] |= ICON_BITS[name];
    return { health: "ok", ram, brightness: panel.level ?? this.design[id].brightness };
  }
}

module.exports = { flowsOf, Model };
