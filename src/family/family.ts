/** A family of chips is a few operations. The driver and the transports use these, and know no command. */
import type { Frame } from "../chip/frame";
import type { Key } from "../chip/keys";
import type { Chip } from "../chip/variants";
import type { Message } from "../message";
import { ADDRESS, DATA_SETTING, isKeyRead, READ_KEYS } from "./commands";
import { describeFrame, objectionTo } from "./describe";
import { keyCodingOf } from "./key-bytes";
import { changeFrames, cursorFrames, fullFrames, refreshFrames } from "./plan";
import { type Cursor, type DisplayState, Registers } from "./registers";

export type { Cursor, DisplayState, Registers };

/** The operations, for one chip of the family. */
export interface Family {
  /** A model of the chip at power-on, which follows the frames that it is given. */
  newRegisters(): Registers;

  /** The frames for a state, whatever the chip holds. */
  fullFrames(target: DisplayState): Frame[];
  /** The same, in the order that keeps a lit display from flickering. */
  refreshFrames(target: DisplayState): Frame[];
  /** The fewest frames from what the chip holds to a state. */
  changeFrames(held: Registers, target: DisplayState): Frame[];
  /** The frames that put back the cursor that a raw frame relies on. */
  cursorFrames(held: Cursor, frame: Frame, wanted: Cursor): Frame[];
  /** A frame that changes nothing, even if the chip counts one clock pulse too many before it. */
  readonly harmlessFrame: Frame;

  /** The frames that ask for the keys. */
  readonly poll: readonly Frame[];
  /** How many bytes the chip answers to a frame. */
  answerLength(frame: Frame): number;
  /** The bits of an answer's bytes that tell of keys. */
  readonly keyBits: number;
  keysIn(answer: readonly number[]): Key[];
  /** Whether no chip would have sent these bytes. */
  nobodyAnswered(answer: readonly number[]): boolean;

  /** A frame and its answer, in words. */
  describe(frame: Frame, answer: readonly number[], before: Cursor): Message;
  /** Why a raw frame must not be sent, if it must not. */
  objectionTo(frame: Frame, allowTestMode: boolean): string | undefined;
}

export function familyOf(chip: Chip): Family {
  const coding = keyCodingOf(chip);
  return {
    newRegisters: () => new Registers(chip),
    fullFrames: (target) => fullFrames(chip, target),
    refreshFrames: (target) => refreshFrames(chip, target),
    changeFrames,
    cursorFrames,
    // A bare address command, which is still one when shifted by a bit.
    harmlessFrame: [ADDRESS | 0x20],
    poll: [[DATA_SETTING | READ_KEYS]],
    answerLength: (frame) => (isKeyRead(frame[0]!) ? chip.keys.bytes : 0),
    keyBits: coding.keyBits,
    keysIn: (answer) => coding.decode(answer),
    nobodyAnswered: (answer) => coding.nobodyAnswered(answer),
    describe: (frame, answer, before) => describeFrame(chip, coding, frame, answer, before),
    objectionTo,
  };
}
