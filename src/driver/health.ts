import type { BackendName } from "../gpio/pins";

export interface Health {
  readonly state: "ok" | "waiting" | "unplugged" | "fault";
  /** Short enough for a node's status. */
  readonly summary: string;
  /** The cause and its remedy. With `ok`, a warning if there is one. */
  readonly detail: string;
}

/** Where DIO stayed during a key read that no chip answered. */
export type Silence = "low" | "high";

export const HEALTHY: Health = { state: "ok", summary: "", detail: "" };

export const UNUSED: Health = {
  state: "waiting",
  summary: "Not in use",
  detail: "No running node uses this device, so it holds no pins.",
};

export const LENT: Health = {
  state: "waiting",
  summary: "Pins are being tested",
  detail: "The editor is trying other settings on this device's pins.",
};

export const WAITING: Health = {
  state: "waiting",
  summary: "Waiting for GPIO permission",
  detail: "Waiting for the system to grant access to the pins.",
};

const REMEDIES = {
  pins: {
    high: "(DIO reads all ones). Check that it has power, and its STB, CLK and DIO wires. Test my panel finds swapped ones.",
    low: "(DIO stays low). Check that it has power and that its DIO wire is on this pin. DIO needs a pull-up, such as 10 kΩ to 3.3 V, and a level shifter must work both ways.",
  },
  spi: {
    high: "(DIO reads all ones). Check that it has power, that STB is on this file's CE pin and CLK on SCLK, and that MOSI reaches DIO through 1 kΩ, not directly. A pull-up on DIO must be 10 kΩ or more: MOSI cannot overcome a stronger one.",
    low: "(MISO stays low). Check that it has power, that MISO goes straight to DIO, and that MOSI reaches DIO through 1 kΩ.",
  },
};

export const unplugged = (silence: Silence, backend: BackendName): Health => ({
  state: "unplugged",
  summary: "Panel not answering: unplugged?",
  detail: `The panel is not answering ${REMEDIES[backend === "spi" ? "spi" : "pins"][silence]}`,
});
