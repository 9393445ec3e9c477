/** The shell assignments that make up a vfd.conf, or the same as a module's options, read as data. Nothing is run or expanded. */
import { quote } from "../input";

export interface Assignment {
  readonly line: number;
  /** Without its quotes. */
  readonly value: string;
}

const FENCE = /^(```|~~~)[\w -]*$/;
const ASSIGNMENT = /^(?:openvfd\.)?([a-z_]\w*)\s*=(.*)$/is;
/** What stands before the settings in a shell, in a modprobe.d file, or in the command that loads the module. */
const LEAD_IN = /^(export|(sudo\s+)?(options|\S*modprobe|\S*insmod)\s+\S*openvfd(\.ko)?)(\s+|$)/i;
/** The other lines of a modprobe.d file. */
const ABOUT_OTHER_MODULES = /^(options|alias|blacklist|softdep)\s+[\w-]/i;
const QUOTES_OR_GAP = /['‘][^'‘’]*['’]|["“][^"“”]*["”]|\s(?=[a-z_][\w.]*\s*=)/gi;
// Word processors and forums curl the quotes, not always in matching pairs.
const QUOTED = /^(?:['‘’]([^'‘’]*)['‘’]|["“”]([^"“”]*)["“”])$/;

export function refuseLine(line: number, cause: string): never {
  throw new Error(`vfd.conf, line ${line}: ${cause}`);
}

/** Each line without its comment, and blank if it is outside a Markdown fence. `trim` takes a byte-order mark too. */
function codeLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  let inside = lines.filter((line) => FENCE.test(line)).length < 2;
  const fenced = !inside;
  return lines.map((line) => {
    if (!FENCE.test(line)) return inside ? line.split("#", 1)[0]!.trim() : "";
    if (fenced) inside = !inside;
    return "";
  });
}

/** A line's statements. Assignments may stand side by side, and a backslash carries them on to the next line. */
function statementsOf(code: string): string[] {
  return code
    .replace(/\\$/, "")
    .split(";")
    .map((part) => part.trim().replace(LEAD_IN, ""))
    .filter((part) => !ABOUT_OTHER_MODULES.test(part))
    .flatMap((part) => part.replace(QUOTES_OR_GAP, (match) => match.trim() || ";").split(";"))
    .map((statement) => statement.trim())
    .filter(Boolean);
}

export function isVfdConf(text: string): boolean {
  const lines = codeLines(text).filter(Boolean);
  // JSON may quote a whole vfd.conf in a comment.
  if (/^(\{|\[|\/[/*])/.test(lines[0] ?? "")) return false;
  return lines
    .flatMap(statementsOf)
    .some((statement) => ASSIGNMENT.exec(statement)?.[1]!.toLowerCase().startsWith("vfd_"));
}

/** As in a shell, the last assignment to a name wins. */
export function readAssignments(text: string): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  codeLines(text).forEach((code, index) => {
    const line = index + 1;
    if (/[$`]/.test(code))
      refuseLine(line, `${quote(code)} needs a shell, and nothing in the file is run; write the numbers out`);
    for (const statement of statementsOf(code)) {
      // Passing over an `if` or a misspelt line could give a wrong wiring without a word.
      const [, name, rest] =
        ASSIGNMENT.exec(statement) ??
        refuseLine(line, `${quote(statement)} is neither name='value' nor a # comment`);
      const quoted = QUOTED.exec(rest!.trim());
      assignments.set(name!.toLowerCase(), { line, value: (quoted?.[1] ?? quoted?.[2] ?? rest!).trim() });
    }
  });
  return assignments;
}
