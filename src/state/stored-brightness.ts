/** A device's brightness as its entry in the state file. */
import { isRecord } from "../input";
import { BRIGHTEST } from "../screen/brightness";
import type { Choice, Dimmer, NightChoice } from "../screen/dimmer";

interface StoredBrightness {
  readonly setting: number;
  readonly day?: Choice;
  readonly tonight?: NightChoice;
}

const isLevel = (value: unknown, lowest: number): value is number =>
  Number.isInteger(value) && (value as number) >= lowest && (value as number) <= BRIGHTEST;

/** Only a node's choice can be given back to its owner after a restart. */
const ifByNode = <T extends Choice>(choice: T | undefined): T | undefined =>
  typeof choice?.owner === "string" ? choice : undefined;

/** Undefined while the device's own setting holds. */
export function storedBrightness(dimmer: Dimmer): StoredBrightness | undefined {
  const day = ifByNode(dimmer.day);
  const tonight = ifByNode(dimmer.tonight ?? dimmer.restoredTonight);
  return day || tonight ? { setting: dimmer.initial, day, tonight } : undefined;
}

/** What is worth a write. The same level again, or from another node, is not. */
export const levelsOf = ({ day, tonight }: Partial<StoredBrightness> = {}): string =>
  [day?.level, day?.lastLit, tonight?.level, tonight?.lastLit].join();

/** As at a deploy, a changed setting wins, and a level goes with the node that chose it. */
export function restoreBrightness(
  dimmer: Dimmer,
  stored: unknown,
  exists: (nodeId: string) => boolean,
): void {
  if (!isRecord(stored) || stored.setting !== dimmer.initial) return;
  const read = (entry: unknown): Choice | undefined => {
    const { level, lastLit, owner } = isRecord(entry) ? entry : {};
    const valid = isLevel(level, 0) && isLevel(lastLit, 1) && typeof owner === "string" && exists(owner);
    return valid ? { level, lastLit: level || lastLit, owner } : undefined;
  };
  const tonight = read(stored.tonight);
  const epochMs = isRecord(stored.tonight) && stored.tonight.epochMs;
  dimmer.restore(
    read(stored.day),
    tonight && typeof epochMs === "number" ? { ...tonight, epochMs } : undefined,
  );
}
