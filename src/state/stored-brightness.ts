/** What a device keeps: its brightness. */
import { isRecord } from "../input";
import { BRIGHTEST } from "../screen/brightness";
import type { Choice, Dimmer, NightChoice } from "../screen/dimmer";
import type { StateType } from "./slot";

interface StoredChoice {
  /** The brightness, under its name in the file. */
  readonly level: number;
  readonly lastLit: number;
  readonly owner: string;
  readonly epochMs?: number;
}

interface StoredBrightness {
  readonly setting: number;
  readonly day?: StoredChoice;
  readonly tonight?: StoredChoice;
}

const isBrightness = (value: unknown, lowest: number): value is number =>
  Number.isInteger(value) && (value as number) >= lowest && (value as number) <= BRIGHTEST;

/** Only a node's choice can be given back to its owner after a restart. */
function storedChoice(choice: Choice | NightChoice | undefined): StoredChoice | undefined {
  if (typeof choice?.owner !== "string") return undefined;
  const { brightness, ...rest } = choice;
  return { level: brightness, ...rest, owner: choice.owner };
}

/** Undefined while the device's own setting holds. */
function storedBrightness(dimmer: Dimmer): StoredBrightness | undefined {
  const day = storedChoice(dimmer.day);
  const tonight = storedChoice(dimmer.tonight ?? dimmer.restoredTonight);
  return day || tonight ? { setting: dimmer.initial, day, tonight } : undefined;
}

export interface BrightnessState {
  /** The file's entry, until the device first runs. */
  readonly entry: unknown;
  /** The running device's. */
  dimmer?: Dimmer;
  /** The brightnesses that were last saved, as text. */
  saved?: string;
}

export const BRIGHTNESS_STATE: StateType<BrightnessState> = {
  lifetime: "restarts",
  create: (entry) => ({ entry }),
  toEntry: ({ entry, dimmer }) => (dimmer ? storedBrightness(dimmer) : (entry as object | undefined)),
};

/** Returns true if a write is due. The same brightness again, or from another node, is not worth one. */
export function noteBrightness(state: BrightnessState): boolean {
  if (!state.dimmer) return false;
  const { day, tonight } = storedBrightness(state.dimmer) ?? {};
  const saved = [day?.level, day?.lastLit, tonight?.level, tonight?.lastLit].join();
  const isNew = saved !== state.saved;
  state.saved = saved;
  return isNew;
}

/** Follows `dimmer` from now on. Returns true if it is the device's first, which then takes the file's entry. */
export function restoreBrightness(
  state: BrightnessState,
  dimmer: Dimmer,
  exists: (nodeId: string) => boolean,
): boolean {
  const isFirst = !state.dimmer;
  state.dimmer = dimmer;
  if (isFirst) restoreChoices(dimmer, state.entry, exists);
  noteBrightness(state);
  return isFirst;
}

/** As at a deploy, a changed setting wins, and a brightness goes with the node that chose it. */
function restoreChoices(dimmer: Dimmer, stored: unknown, exists: (nodeId: string) => boolean): void {
  if (!isRecord(stored) || stored.setting !== dimmer.initial) return;
  const read = (entry: unknown): Choice | undefined => {
    const { level: brightness, lastLit, owner } = isRecord(entry) ? entry : {};
    const valid =
      isBrightness(brightness, 0) && isBrightness(lastLit, 1) && typeof owner === "string" && exists(owner);
    return valid ? { brightness, lastLit: brightness || lastLit, owner } : undefined;
  };
  const tonight = read(stored.tonight);
  const epochMs = isRecord(stored.tonight) && stored.tonight.epochMs;
  dimmer.restore(
    read(stored.day),
    tonight && typeof epochMs === "number" ? { ...tonight, epochMs } : undefined,
  );
}
