/** A device's brightness as its entry in the state file. */
import { isRecord } from "../input";
import { BRIGHTEST } from "../screen/brightness";
import type { Choice, Dimmer } from "../screen/dimmer";

/** A level that was chosen longer ago than this belongs to an earlier night. */
const SAME_NIGHT_MS = 12 * 3_600_000;

const isLevel = (value: unknown, lowest: number): value is number =>
  Number.isInteger(value) && (value as number) >= lowest && (value as number) <= BRIGHTEST;

/** Undefined while the device's own setting holds. */
export function storedBrightness({ initial, day, tonight }: Dimmer): object | undefined {
  // Only a node's choice can be given back to its owner after a restart.
  const [byDay, byNight] = [day, tonight].map((choice) =>
    typeof choice?.owner === "string" ? choice : undefined,
  );
  if (!byDay && !byNight) return undefined;
  return { setting: initial, day: byDay, tonight: byNight && { ...byNight, epochMs: Date.now() } };
}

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
  if (dimmer.day.owner === undefined) dimmer.day = read(stored.day) ?? dimmer.day;
  if (
    dimmer.isNight &&
    isRecord(stored.tonight) &&
    Date.now() - Number(stored.tonight.epochMs) < SAME_NIGHT_MS
  )
    dimmer.tonight ??= read(stored.tonight);
}
