/** Frames in words. */
import * as C from "./commands";
import { decodeKeys, hasKeys, keyId, nobodyAnswered } from "./keys";
import { type Chip, hasModeCommand, modeOfCommand } from "./variants";

/** The registers that decide what becomes of a frame's data bytes. */
export interface Cursor {
  readonly setting: number;
  readonly address: number;
}

const count = (bytes: C.Frame): string => (bytes.length === 1 ? "1 byte" : `${bytes.length} bytes`);

function describeCommand(chip: Chip, byte: number): string {
  switch (C.commandOf(byte)) {
    case C.DISPLAY_MODE: {
      if (!hasModeCommand(chip)) return `Display mode: the ${chip.name} has no such command`;
      const mode = modeOfCommand(chip, byte);
      if (!mode) return `Display mode: the ${chip.name} has no mode ${byte & C.MODE_BITS}`;
      return `Display mode: ${mode.grids} grids × ${mode.segs.length} segments`;
    }
    case C.DATA_SETTING: {
      const read = hasKeys(chip) ? "read keys" : `read keys, but the ${chip.name} has no keys`;
      const write = byte & C.FIXED_ADDRESS ? "write, fixed address" : "write, address increments";
      return `Data setting: ${byte & C.READ_KEYS ? read : write}${byte & C.TEST_MODE ? ", test mode" : ""}`;
    }
    case C.DISPLAY_CONTROL:
      return `Display ${byte & C.DISPLAY_ON ? "on" : "off"}, pulse width ${C.PULSE_WIDTHS[byte & C.WIDTH_BITS]}/16`;
    default:
      return `Address ${C.hex([byte & C.ADDRESS_BITS])}`;
  }
}

function describeData(chip: Chip, command: number, data: C.Frame, before: Cursor): string {
  const kind = C.commandOf(command);
  if (kind !== C.ADDRESS && kind !== C.DATA_SETTING)
    return `${count(data)} ignored: this command takes no data`;
  const setting = kind === C.DATA_SETTING ? command : before.setting;
  if (setting & C.READ_KEYS) return `${count(data)} ignored: the chip is in read mode, so send 40 first`;
  const room = chip.ramBytes - (kind === C.ADDRESS ? command & C.ADDRESS_BITS : before.address);
  const lost = room > 0 && setting & C.FIXED_ADDRESS ? [] : data.slice(Math.max(room, 0));
  const written = `write ${count(data)}`;
  return lost.length
    ? `${written}, ${lost.length} ignored past address ${C.hex([chip.ramBytes - 1])}`
    : written;
}

function describeAnswer(chip: Chip, read: C.Frame): string {
  if (nobodyAnswered(read)) return "no chip answered";
  return decodeKeys(chip, read).map(keyId).join(", ") || "none held";
}

export function describeFrame(chip: Chip, frame: C.Frame, read: C.Frame, before: Cursor): string {
  const [command = 0, ...data] = frame;
  const words = describeCommand(chip, command);
  if (read.length) return `${words}; ${describeAnswer(chip, read)}`;
  return data.length ? `${words}; ${describeData(chip, command, data, before)}` : words;
}
