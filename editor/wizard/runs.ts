/** The wizard's runs, kept in the browser so that nothing loses their answers. */
import type { Answer } from "../../src/wizard/questions";
import type { NamedKey } from "./keys-step";

export interface Run {
  readonly startedAt: number;
  /** The chip and its wires. */
  readonly connection: Record<string, unknown>;
  /** The wiring that the emulator plays, in a practice run. */
  readonly practice?: string;
  /** The board is mounted upside down. */
  readonly flip?: boolean;
  answers: readonly Answer[];
  /** Undefined until the keys have been asked for. */
  keys?: NamedKey[];
  /** The user asked for the drawing with fourteen segments. */
  fourteen?: boolean;
  keysDone?: boolean;
}

// Answers mean something only to the questions that got them: a change to the survey needs a new number here.
const STORAGE_KEY = "led1628.wizard.1";
/** Real runs and practice runs are counted apart, so that practice never pushes out real work. */
const MOST_KEPT = 3;

/** A copy of the runs, for a browser that refuses storage. */
let runsInMemory: Run[] = [];

/** The saved runs, latest first. */
export function savedRuns(): Run[] {
  try {
    const runs = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null") as Run[] | null;
    return runs?.filter(({ answers, connection }) => answers.length && connection) ?? runsInMemory;
  } catch {
    return runsInMemory;
  }
}

export function saveRun(run: Run): void {
  const runs = [run, ...savedRuns().filter(({ startedAt }) => startedAt !== run.startedAt)].filter(
    ({ answers }) => answers.length,
  );
  runsInMemory = [false, true].flatMap((practice) =>
    runs.filter((one) => Boolean(one.practice) === practice).slice(0, MOST_KEPT),
  );
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(runsInMemory));
  } catch {
    // The copy in memory lasts until the page is closed.
  }
}
