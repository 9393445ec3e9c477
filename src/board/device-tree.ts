/** A TV box's panel is also described in Linux device trees, which people take for a file to import. */
import { LARGEST_JSON_BYTES } from "./json";

/** The first four bytes of a compiled tree, read as Latin-1. */
const DTB_MAGIC = "\xd0\x0d\xfe\xed";
/** Longer text is no tree, and even one look into it can make V8 copy all of it. */
const LONGEST_TREE = 4_000_000;
const SOURCE_SIGNS = [
  /^[ \t]*\/(dts-v1|plugin)\//m,
  /(^|[{;])[ \t]*compatible[ \t]*=[ \t]*"[^"\n]*"[ \t]*[;,]/m,
  /(^|[{;])[ \t]*#?[\w,-]+[ \t]*=[ \t]*(\/bits\/[ \t]*\d+[ \t]*)?</m,
];

/** For text that has failed as a wiring: throws if it is a device tree, or a part of one. */
export function refuseDeviceTree(text: string): void {
  if (text.length > LONGEST_TREE) return;
  const start = text.slice(0, LARGEST_JSON_BYTES);
  // A wiring with a mistake may quote a tree in a comment.
  const isSource = !start.includes('"digits"') && SOURCE_SIGNS.some((sign) => sign.test(start));
  if (isSource || start.startsWith(DTB_MAGIC))
    throw new Error(
      "This is a Linux device tree, which cannot be imported. Use the box's vfd.conf, or Map my board",
    );
}
