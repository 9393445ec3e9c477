/** What Home Assistant's commands do to the panel. A bad one throws, and changes nothing. */
import type { Display } from "../device/display";
import { WRITE_DEFAULTS } from "../format/write-options";
import { quote, refuse } from "../input";
import { resolveBrightness } from "../screen/brightness";
import { toFlag } from "../settings";

const SHORTEST_MESSAGE_MS = 5000;

const isOn = (name: string, command: string): boolean =>
  toFlag(command) ?? refuse(`The command for ${quote(name)}`, "ON or OFF", command);

function showMessage(display: Display, text: string, owner: unknown): Promise<boolean> {
  const write = display.prepare(text, WRITE_DEFAULTS);
  const { content, field } = write.drawn!;
  const scrollThroughMs = content.scrolls
    ? (content.cells.length - field.length) * WRITE_DEFAULTS.scrollMs
    : 0;
  const duration = Math.max(scrollThroughMs, SHORTEST_MESSAGE_MS);
  return display.show({ ...write, options: { ...WRITE_DEFAULTS, duration } }, owner);
}

export const switchIcon = (
  display: Display,
  name: string,
  command: string,
  owner: unknown,
): Promise<boolean> => display.write({ indicators: { [name]: isOn(name, command) } }, WRITE_DEFAULTS, owner);

/** For the entities that every panel has. */
export function runCommand(display: Display, id: string, command: string, owner: unknown): Promise<boolean> {
  if (id === "display") return display.write(command, WRITE_DEFAULTS, owner);
  if (id === "message") return showMessage(display, command, owner);
  if (id !== "light" && id !== "level") throw new Error(`The panel has no ${quote(id)} to set`);
  const wanted = id === "light" ? isOn(id, command) : command;
  return display.setBrightness(resolveBrightness(wanted, "level", display.dimming), owner);
}
