/** Frames in words. */
import { inEnglish, type Message, message } from "../message";
import * as C from "./commands";
import { decodeKeys, hasKeys, keyId, nobodyAnswered } from "./keys";
import { type Chip, hasModeCommand, modeOfCommand } from "./variants";

/** The registers that decide what becomes of a frame's data bytes. */
export interface Cursor {
  readonly setting: number;
  readonly address: number;
}

function describeSetting(chip: Chip, byte: number): Message {
  if (!(byte & C.READ_KEYS)) return message(byte & C.FIXED_ADDRESS ? "frame.fixed" : "frame.increments");
  return message(hasKeys(chip) ? "frame.read" : "frame.noKeys", { chip: chip.name });
}

function describeCommand(chip: Chip, byte: number): Message {
  switch (C.commandOf(byte)) {
    case C.DISPLAY_MODE: {
      if (!hasModeCommand(chip)) return message("frame.noModes", { chip: chip.name });
      const mode = modeOfCommand(chip, byte);
      if (!mode) return message("frame.noMode", { chip: chip.name, mode: byte & C.MODE_BITS });
      return message("frame.mode", { grids: mode.grids, segs: mode.segs.length });
    }
    case C.DATA_SETTING: {
      const setting = describeSetting(chip, byte);
      return byte & C.TEST_MODE ? message("frame.testMode", { setting }) : setting;
    }
    case C.DISPLAY_CONTROL: {
      const width = C.PULSE_WIDTHS[byte & C.WIDTH_BITS]!;
      return message(byte & C.DISPLAY_ON ? "frame.on" : "frame.off", { width });
    }
    default:
      return message("frame.address", { address: C.hex([byte & C.ADDRESS_BITS]) });
  }
}

function describeData(chip: Chip, command: number, data: C.Frame, before: Cursor): Message {
  const bytes = message(data.length === 1 ? "frame.byte" : "frame.bytes", { bytes: data.length });
  const kind = C.commandOf(command);
  if (kind !== C.ADDRESS && kind !== C.DATA_SETTING) return message("frame.noData", { bytes });
  const setting = kind === C.DATA_SETTING ? command : before.setting;
  if (setting & C.READ_KEYS) return message("frame.readMode", { bytes });
  const room = chip.ramBytes - (kind === C.ADDRESS ? command & C.ADDRESS_BITS : before.address);
  const lost = room > 0 && setting & C.FIXED_ADDRESS ? 0 : data.slice(Math.max(room, 0)).length;
  return message(lost ? "frame.pastEnd" : "frame.write", { bytes, lost, last: C.hex([chip.ramBytes - 1]) });
}

function describeAnswer(chip: Chip, read: C.Frame): Message {
  if (nobodyAnswered(read)) return message("frame.silence");
  return decodeKeys(chip, read).map(keyId).join(", ") || message("frame.noKey");
}

export function frameMessage(chip: Chip, frame: C.Frame, read: C.Frame, before: Cursor): Message {
  const [first = 0, ...rest] = frame;
  const command = describeCommand(chip, first);
  if (!read.length && !rest.length) return command;
  const data = read.length ? describeAnswer(chip, read) : describeData(chip, first, rest, before);
  return message("frame.withData", { command, data });
}

export const describeFrame = (chip: Chip, frame: C.Frame, read: C.Frame, before: Cursor): string =>
  inEnglish(frameMessage(chip, frame, read, before));
