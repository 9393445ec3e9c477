export interface Health {
  readonly state: "ok" | "waiting" | "unplugged" | "fault";
  /** Short enough for a node's status. */
  readonly summary: string;
  /** The cause and its remedy. */
  readonly detail: string;
}

export const HEALTHY: Health = { state: "ok", summary: "", detail: "" };

export const UNUSED: Health = {
  state: "waiting",
  summary: "Not in use",
  detail: "No running node uses this device, so it holds no pins.",
};

export const WAITING: Health = {
  state: "waiting",
  summary: "Waiting for GPIO permission",
  detail: "Waiting for the system to grant access to the pins.",
};

export const UNPLUGGED: Health = {
  state: "unplugged",
  summary: "Panel not answering: unplugged?",
  detail:
    "The panel is not answering (DIO reads all ones). Check that it has power, and its STB, CLK and DIO wires.",
};
