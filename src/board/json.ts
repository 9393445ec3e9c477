/** JSON as people paste it. */
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { isVfdConf } from "./vfd-syntax";

export const LARGEST_JSON_BYTES = 64 * 1024;

const tooLarge = (what: string): Error => new Error(`${what} is over 64 KB, far more than any panel needs`);

/** An object as JSON text, giving up as soon as it is sure to be too large. */
function textUpToLimit(what: string, source: unknown): string {
  let size = 0;
  const counting = (_name: string, value: unknown): unknown => {
    size += typeof value === "string" || Array.isArray(value) ? value.length : 1;
    if (size > 2 * LARGEST_JSON_BYTES) throw tooLarge(what);
    return value;
  };
  // A Buffer would spell itself out before the count could stop it.
  if (ArrayBuffer.isView(source) && source.byteLength > LARGEST_JSON_BYTES) throw tooLarge(what);
  return JSON.stringify(source, counting) ?? "";
}

export function checkSize(what: string, text: string): void {
  if (text.length <= LARGEST_JSON_BYTES && new TextEncoder().encode(text).length <= LARGEST_JSON_BYTES)
    return;
  throw tooLarge(what);
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
}

function valueOf(node: Node, fail: (offset: number, cause: string) => never): unknown {
  if (node.type === "array") return node.children!.map((child) => valueOf(child, fail));
  if (node.type !== "object") return node.value;
  // No prototype, so that "__proto__" is a name like any other.
  const record = Object.create(null) as Record<string, unknown>;
  for (const { children, offset } of node.children!) {
    const name = children![0]!.value as string;
    if (name in record) fail(offset, `${JSON.stringify(name)} is given twice`);
    record[name] = valueOf(children![1]!, fail);
  }
  return record;
}

/** Reads JSON text, and passes anything else through. Comments, trailing commas and a Markdown fence are allowed. */
export function readJson(what: string, source: unknown): unknown {
  if (typeof source !== "string") {
    checkSize(what, textUpToLimit(what, source));
    return source;
  }
  checkSize(what, source);
  let text = source.replace(/^\s*\ufeff/, "").replace(/^```\w*/gm, "");
  // Web pages and word processors put in no-break spaces, and curl the quotes.
  if (!text.includes('"')) text = text.replace(/[“”]/g, '"');
  text = text.replace(/"(?:[^"\\]|\\.)*"|\u00a0/g, (match) => (match === "\u00a0" ? " " : match));

  const fail = (offset: number, cause: string): never => {
    throw new Error(`${what} is not valid JSON at ${placeOf(text, offset)}: ${cause}`);
  };
  try {
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    const [first] = errors;
    if (first)
      fail(
        first.offset,
        printParseErrorCode(first.error)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase(),
      );
    return valueOf(tree!, fail);
  } catch (error) {
    if (error instanceof RangeError) fail(0, "it is nested too deeply");
    throw error;
  }
}

/** Decodes a file. Notepad and PowerShell save UTF-16 behind a byte-order mark. */
export function decodeFile(bytes: Uint8Array): string {
  const mark = bytes[0]! * 256 + bytes[1]!;
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Only a vfd.conf's comments go beyond ASCII, so it does not matter which code page they are in.
    const legacy = new TextDecoder("windows-1252").decode(bytes);
    if (isVfdConf(legacy)) return legacy;
    throw new Error("The file is not UTF-8 text; save it as UTF-8");
  }
}
