// Plays a trace of the BCM2835's GPIO registers into the emulator, as the chip on those pins would see it.
const { Emulator } = require("../..");

// Offsets from the BCM2835 peripherals manual, each for its first register.
const [GPFSEL, GPSET, GPCLR, GPPUD, GPPUDCLK] = [0x00, 0x1c, 0x28, 0x94, 0x98];
const [INPUT, OUTPUT] = [0, 1];
const PULLS = ["none", "down", "up"];
const PIN_COUNT = 54;
// QEMU's time says nothing of a Pi's, so the writes are spaced widely and only their order is judged.
const STEP_NS = 10_000;

class GpioBlock {
  functions = Array(PIN_COUNT).fill(INPUT);
  latches = Array(PIN_COUNT).fill(0);
  pulls = {};
  #pull = 0;

  drive(pin) {
    return this.functions[pin] === OUTPUT ? this.latches[pin] : "z";
  }

  /** Returns the pins that the write acts on. */
  write(register, value) {
    if (register < GPFSEL + 6 * 4) return this.#select(((register - GPFSEL) / 4) * 10, value);
    if (register === GPPUD) {
      this.#pull = value;
      return [];
    }
    const actions = [
      [GPSET, (pin) => (this.latches[pin] = 1)],
      [GPCLR, (pin) => (this.latches[pin] = 0)],
      [GPPUDCLK, (pin) => (this.pulls[pin] = PULLS[this.#pull])],
    ];
    // The registers left over, for edge detection, have a bit a pin too.
    const [base, action] = actions.find(([at]) => register === at || register === at + 4) ?? [register];
    const pins = [...Array(32).keys()]
      .filter((bit) => (value >>> bit) & 1)
      .map((bit) => bit + (register - base) * 8);
    if (action) pins.forEach(action);
    return pins;
  }

  /** The kernel writes ten pins' functions back to change one. */
  #select(first, value) {
    const changed = [];
    for (let pin = first; pin < Math.min(first + 10, PIN_COUNT); pin++) {
      const wanted = (value >>> (3 * (pin - first))) & 7;
      if (wanted !== this.functions[pin]) changed.push(pin);
      this.functions[pin] = wanted;
    }
    return changed;
  }
}

/** What the guest reported at each of one back end's marks, with the state of the chip and the pins then. */
function replay(trace, backend, chip, pins) {
  const block = new GpioBlock();
  const emulator = new Emulator({ chip });
  const touched = new Set();
  const steps = {};
  let now = 0;
  for (const { line, register, value } of trace) {
    if (line === undefined) {
      const acted = block.write(register, value);
      if (!steps.start) continue;
      for (const pin of acted) touched.add(pin);
      now += STEP_NS;
      for (const [role, pin] of Object.entries(pins)) emulator.setPin(role, block.drive(pin), now);
    } else if (line.includes(`mark {"backend":"${backend}"`)) {
      const facts = JSON.parse(line.slice(line.indexOf("{")));
      if (facts.step === "start") block.pulls = {};
      steps[facts.step] = {
        ...facts,
        chip: structuredClone(emulator.state),
        pulls: { ...block.pulls },
        dio: block.drive(pins.dio),
      };
    } else if (line.includes(`${backend} exit status`)) break;
  }
  return { steps, touched: [...touched], violations: emulator.violations };
}

module.exports = { replay };
