/** Minimum times in nanoseconds. A chip's row has its tWAIT, and may ask for a longer PWCLK. */
export const MINIMUM_NS = {
  PWCLK: 400,
  "clock-period": 1000,
  PWSTB: 1000,
  tSETUP: 100,
  tHOLD: 100,
  "tCLK-STB": 1000,
  tPLZ: 300,
} as const;

/** The longest tWAIT of any chip. */
export const LONGEST_WAIT_NS = 2000;

/** The shortest clock periods on two wires: 500 kHz, and for a key read, below 250 kHz. */
export const TWO_WIRE_PERIOD_NS = { write: 2000, read: 4001 } as const;
