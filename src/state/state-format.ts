/** The text of `led1628-state.json`. docs/state-file.md has its format. */
import { isRecord } from "../input";

const VERSION = 2;
/** No entry comes near this. `JSON.stringify` overflows the stack on a depth that `JSON.parse` accepts. */
const DEEPEST = 20;

/** Version 1 did not say whose its entries were. They wait under this name for a flow file that has their nodes. */
export const UNCLAIMED = "";

/** By node id. */
export type Entries = Map<string, unknown>;
/** By the name of a flow file or project. */
export type Flows = Map<string, Entries>;

const isDeeperThan = (value: unknown, depth: number): boolean =>
  typeof value === "object" &&
  value !== null &&
  (depth === 0 || Object.values(value).some((item) => isDeeperThan(item, depth - 1)));

function membersOf(value: unknown): [string, unknown][] {
  if (!isRecord(value)) throw new Error("it is no state file");
  return Object.entries(value);
}

export function parseState(text: string): Flows {
  const root: unknown = JSON.parse(text.replace(/^\ufeff/, ""));
  const { version, nodes, flows } = isRecord(root) ? root : {};
  if (typeof version === "number" && version > VERSION) throw new Error("a newer release wrote it");
  if (isDeeperThan(root, DEEPEST)) throw new Error("it is nested too deeply");
  const sections = version === 1 ? { [UNCLAIMED]: nodes } : version === VERSION && flows;
  return new Map(membersOf(sections).map(([name, entries]) => [name, new Map(membersOf(entries))]));
}

export function formatState(flows: Flows): string {
  const sections = [...flows]
    .filter(([, entries]) => entries.size)
    .map(([name, entries]) => [name, Object.fromEntries(entries)] as const);
  return `${JSON.stringify({ version: VERSION, flows: Object.fromEntries(sections) }, null, 2)}\n`;
}
