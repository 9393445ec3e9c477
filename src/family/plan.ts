/** Which frames take the chip to a given state. */
import type { Frame } from "../chip/frame";
import type { Chip } from "../chip/variants";
import { zeros } from "../input";
import * as C from "./commands";
import type { Cursor, DisplayState, Registers } from "./registers";

// Resending one unchanged byte is cheaper than a new frame with its address; two are dearer.
const LONGEST_GAP = 1;

function modeFrames(chip: Chip, target: DisplayState): Frame[] {
  const command = chip.modes.find((mode) => mode.grids === target.grids)?.command;
  return command === undefined ? [] : [[C.DISPLAY_MODE | command]];
}

/** All of RAM, and display control. */
function contentFrames(chip: Chip, target: DisplayState): Frame[] {
  const frames: Frame[] = [[C.DATA_SETTING]];
  if ((chip.scanNeedsDisplayOn || chip.modeStopsScan) && !target.on) {
    // Only a display-on starts the key scan. With RAM blank for that moment, nothing flashes.
    frames.push(
      [C.ADDRESS, ...zeros(chip.ramBytes)],
      [C.displayControl(true, 0)],
      [C.displayControl(false, 0)],
    );
  }
  frames.push([C.ADDRESS, ...target.ram], [C.displayControl(target.on, target.pulseWidth)]);
  return frames;
}

/** Assumes nothing about the chip, which may have lost power or taken a stray command. */
export const fullFrames = (chip: Chip, target: DisplayState): Frame[] => [
  ...modeFrames(chip, target),
  ...contentFrames(chip, target),
];

/**
 * The same frames for a chip that is probably lit. Titan's chips may go dark at any mode command, so display
 * control follows it at once. RAM comes before both, as it holds noise after a power cut.
 */
export function refreshFrames(chip: Chip, target: DisplayState): Frame[] {
  const frames = contentFrames(chip, target);
  const control = frames.findIndex((frame) => C.commandOf(frame[0]!) === C.DISPLAY_CONTROL);
  frames.splice(control, 0, ...modeFrames(chip, target));
  return frames;
}

/** The fewest frames from what the chip holds to `target`; none if it is there already. */
export function changeFrames(chip: Registers, target: DisplayState): Frame[] {
  if (chip.grids !== target.grids) return fullFrames(chip.chip, target);
  const frames: number[][] = [];
  let last = -Infinity;
  for (let address = 0; address < target.ram.length; address++) {
    if (target.ram[address] === chip.ram[address]) continue;
    if (address - last - 1 > LONGEST_GAP) frames.push([C.ADDRESS | address, target.ram[address]!]);
    else
      for (let next = last + 1; next <= address; next++) frames[frames.length - 1]!.push(target.ram[next]!);
    last = address;
  }
  if (frames.length && chip.setting !== C.DATA_SETTING) frames.unshift([C.DATA_SETTING]);
  // Noise can turn any command into display-off, so display control follows every write.
  if (frames.length || chip.on !== target.on || chip.pulseWidth !== target.pulseWidth) {
    frames.push([C.displayControl(target.on, target.pulseWidth)]);
  }
  return frames;
}

/** Puts back the data setting or address that a raw frame relies on, if the driver's own traffic moved it. */
export function cursorFrames(chip: Cursor, frame: Frame, wanted: Cursor): Frame[] {
  if (frame.length === 1) return [];
  const kind = C.commandOf(frame[0]!);
  if (kind === C.ADDRESS && chip.setting !== wanted.setting) return [[wanted.setting]];
  if (kind === C.DATA_SETTING && chip.address !== wanted.address) {
    return [[C.ADDRESS | Math.min(wanted.address, C.ADDRESS_BITS)]];
  }
  return [];
}
