import type { Frame } from "../chip/frame";
import type { Family } from "../family/family";
import { isByte, isBytes, isList, refuse, toBytes } from "../input";

const MOST_FRAMES = 256;
const MOST_BYTES = 64;
const LONGEST_HEX_TEXT = MOST_BYTES * 16;
const FORMS = 'a byte, an array of bytes, a Buffer or hex text such as "C0 3F"';

function parseHex(what: string, text: string): number[] {
  if (text.length > LONGEST_HEX_TEXT)
    throw new Error(`${what} is too long; a frame has at most ${MOST_BYTES} bytes`);
  return text
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((word) => {
      const digits = /^(?:0x)?((?:[\da-f]{2})+)$|^0x([\da-f])$/i.exec(word);
      if (!digits) refuse(what, 'hex text with two digits a byte, such as "C0 3F"', word);
      return (digits[1] ?? digits[2]!).match(/..?/g)!.map((pair) => parseInt(pair, 16));
    });
}

function parseFrame(family: Family, value: unknown, what: string, allowTestMode: boolean): Frame {
  const items = typeof value === "string" ? parseHex(what, value) : isByte(value) ? [value] : value;
  if (!isList(items) && !isBytes(items)) refuse(what, FORMS, value);
  if (items.length < 1 || items.length > MOST_BYTES) {
    throw new Error(`${what} has ${items.length} bytes; a frame has from 1 to ${MOST_BYTES}`);
  }
  const frame = toBytes(what.toLowerCase(), items);
  const objection = family.objectionTo(frame, allowTestMode);
  if (objection) throw new Error(`${what}: ${objection}`);
  return frame;
}

/** Checks a whole payload: one frame, or a list of frames. An array of numbers alone is one frame. */
export function parseRawFrames(family: Family, payload: unknown, allowTestMode: boolean): Frame[] {
  if (!isList(payload) || payload.slice(0, MOST_FRAMES + 1).every((item) => typeof item === "number")) {
    return [parseFrame(family, payload, "The frame", allowTestMode)];
  }
  if (payload.length > MOST_FRAMES) {
    throw new Error(`The list has ${payload.length} frames; at most ${MOST_FRAMES} go in one message`);
  }
  return Array.from(payload, (frame, index) =>
    parseFrame(family, frame, `Frame ${index + 1}`, allowTestMode),
  );
}
