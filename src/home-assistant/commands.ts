/** What Home Assistant's commands do to the panel. A bad one throws, and changes nothing. */
import type { Display } from "../device/display";
import type { Write } from "../format/write";
import { WRITE_DEFAULTS } from "../format/write-options";
import { quote, refuse } from "../input";
import { resolveBrightness } from "../screen/brightness";
import { toFlag } from "../settings";

const SHORTEST_MESSAGE_MS = 5000;

/** A payload as text, even if `mqtt in` has parsed it into a number or a boolean. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  const printable = typeof value === "number" || typeof value === "boolean" || value === null;
  return printable ? String(value) : refuse("A command", "text", value);
}

const isOn = (name: string, command: string): boolean =>
  toFlag(command) ?? refuse(`The command for ${quote(name)}`, "ON or OFF", command);

/** The same write as an overlay, which lasts until it has scrolled through. */
function asMessage(write: Write): Write {
  const { content, field } = write.drawn!;
  const scrollThroughMs = content.scrolls
    ? (content.cells.length - field.length) * WRITE_DEFAULTS.scrollMs
    : 0;
  const duration = Math.max(scrollThroughMs, SHORTEST_MESSAGE_MS);
  return { ...write, options: { ...WRITE_DEFAULTS, duration } };
}

export const switchIcon = (
  display: Display,
  name: string,
  command: string,
  owner: unknown,
): Promise<boolean> => display.write({ indicators: { [name]: isOn(name, command) } }, WRITE_DEFAULTS, owner);

/** For the entities that every panel has. `check` gets each write before it is shown. */
export function runCommand(
  display: Display,
  id: string,
  command: string,
  owner: unknown,
  check: (write: Write) => void,
): Promise<boolean> {
  if (id === "display" || id === "message") {
    const write = display.prepare(command, WRITE_DEFAULTS);
    check(write);
    return display.show(id === "message" ? asMessage(write) : write, owner);
  }
  if (id !== "light" && id !== "level") throw new Error(`The panel has no ${quote(id)} to set`);
  const wanted = id === "light" ? isOn(id, command) : command;
  return display.setBrightness(resolveBrightness(wanted, "level", display.dimming), owner);
}
