/** Frames in words. */
import type { Frame } from "../chip/frame";
import { hasKeys, keyId } from "../chip/keys";
import { PULSE_WIDTHS } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { hex } from "../hex";
import { type Message, message } from "../message";
import * as C from "./commands";
import type { KeyCoding } from "./key-bytes";
import type { Cursor } from "./registers";

function describeSetting(chip: Chip, byte: number): Message {
  if (!(byte & C.READ_KEYS)) return message(byte & C.FIXED_ADDRESS ? "frame.fixed" : "frame.increments");
  return message(hasKeys(chip) ? "frame.read" : "frame.noKeys", { chip: chip.name });
}

function describeCommand(chip: Chip, byte: number): Message {
  switch (C.commandOf(byte)) {
    case C.DISPLAY_MODE: {
      if (!C.hasModeCommand(chip)) return message("frame.noModes", { chip: chip.name });
      const mode = C.modeOfCommand(chip, byte);
      if (!mode) return message("frame.noMode", { chip: chip.name, mode: byte & C.MODE_BITS });
      return message("frame.mode", { grids: mode.grids, segs: mode.segs.length });
    }
    case C.DATA_SETTING: {
      const setting = describeSetting(chip, byte);
      return byte & C.TEST_MODE ? message("frame.testMode", { setting }) : setting;
    }
    case C.DISPLAY_CONTROL: {
      const width = PULSE_WIDTHS[byte & C.WIDTH_BITS]!;
      return message(byte & C.DISPLAY_ON ? "frame.on" : "frame.off", { width });
    }
    default:
      return message("frame.address", { address: hex([byte & C.ADDRESS_BITS]) });
  }
}

function describeData(chip: Chip, command: number, data: Frame, before: Cursor): Message {
  const bytes = message(data.length === 1 ? "frame.byte" : "frame.bytes", { bytes: data.length });
  const kind = C.commandOf(command);
  if (kind !== C.ADDRESS && kind !== C.DATA_SETTING) return message("frame.noData", { bytes });
  const setting = kind === C.DATA_SETTING ? command : before.setting;
  if (setting & C.READ_KEYS) return message("frame.readMode", { bytes });
  const room = chip.ramBytes - (kind === C.ADDRESS ? command & C.ADDRESS_BITS : before.address);
  const staysInRam = chip.addressWraps || setting & C.FIXED_ADDRESS;
  const lost = room > 0 && staysInRam ? 0 : data.slice(Math.max(room, 0)).length;
  return message(lost ? "frame.pastEnd" : "frame.write", { bytes, lost, last: hex([chip.ramBytes - 1]) });
}

function describeAnswer(coding: KeyCoding, read: Frame): Message {
  if (coding.nobodyAnswered(read)) return message("frame.silence");
  return coding.decode(read).map(keyId).join(", ") || message("frame.noKey");
}

export function describeFrame(
  chip: Chip,
  coding: KeyCoding,
  frame: Frame,
  read: Frame,
  before: Cursor,
): Message {
  const [first = 0, ...rest] = frame;
  const command = describeCommand(chip, first);
  if (!read.length && !rest.length) return command;
  const data = read.length ? describeAnswer(coding, read) : describeData(chip, first, rest, before);
  return message("frame.withData", { command, data });
}

/** Why a raw frame must not be sent, if it must not. */
export function objectionTo(frame: Frame, allowTestMode: boolean): string | undefined {
  const command = frame[0]!;
  if (C.isTestMode(command) && !allowTestMode)
    return `${hex([command])} selects the maker's test mode; set allowTestMode to send it`;
  if (C.isKeyRead(command) && frame.length > 1)
    return `nothing may follow ${hex([command])} (read keys), as the chip then drives DIO`;
  return undefined;
}
