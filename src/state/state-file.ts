/** `led1628-state.json`: what nodes remember over a restart. docs/state-file.md says when it is written. */
import { existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { messageOf } from "../input";
import { removeHalfWritten, targetOf, writeAtomically, writeAtomicallySync } from "./atomic-write";
import { type Entries, type Flows, formatState, parseState, UNCLAIMED } from "./state-format";
import { WriteBudget } from "./write-budget";

const FILE_NAME = "led1628-state.json";
/** A change waits this long for others to join it. */
const SAVE_DELAY_MS = 2000;
const RETRY_MS = 10_000;

export interface StateFileOptions {
  readonly folder: string;
  /** The flow file or project that runs. Each has entries of its own. */
  readonly flowName: string;
  /** Then nothing on the disk is touched. */
  readonly readOnly?: boolean;
  readonly warn: (text: string) => void;
}

/** Holds an entry for each node id. It never throws: a fault gives one warning, and the entries live on in memory. */
export class StateFile {
  private readonly file: string;
  /** What was last read from the disk. */
  private flows: Flows;
  private readonly entries: Entries;
  /** Each entry as the disk has it, or will once the write that is under way ends. */
  private readonly savedTexts = new Map<string, string | undefined>();
  private readonly unsaved = new Set<string>();
  private readonly budgets = new Map<string, WriteBudget>();
  /** An unreadable file that could not be set aside must not be written over. */
  private writable: boolean;
  private failing = false;
  private timer?: NodeJS.Timeout;
  private dueAt = Infinity;
  private writing?: Promise<void>;

  constructor(private readonly options: StateFileOptions) {
    this.file = join(options.folder, FILE_NAME);
    this.writable = !options.readOnly;
    if (this.writable) removeHalfWritten(this.file);
    this.flows = this.readOrSetAside();
    this.entries = this.flows.get(options.flowName) ?? new Map<string, unknown>();
    for (const [id, entry] of this.entries) this.savedTexts.set(id, JSON.stringify(entry));
  }

  get(id: string): unknown {
    return this.entries.get(id) ?? (this.savedTexts.has(id) ? undefined : this.flows.get(UNCLAIMED)?.get(id));
  }

  /** Undefined removes the entry. */
  set(id: string, entry: unknown): void {
    const text = JSON.stringify(entry) as string | undefined;
    if (text === JSON.stringify(this.get(id))) return;
    if (!this.savedTexts.has(id)) this.savedTexts.set(id, JSON.stringify(this.get(id)));
    if (entry === undefined) this.entries.delete(id);
    else this.entries.set(id, entry);
    if (text === this.savedTexts.get(id)) this.unsaved.delete(id);
    else this.unsaved.add(id);
    const budget = this.budgets.get(id) ?? new WriteBudget(() => this.saveWithin(0));
    this.budgets.set(id, budget);
    this.saveWithin(Math.max(budget.waitAfterChange(), SAVE_DELAY_MS));
  }

  /** Drops the entries of this flow file's nodes that are gone, and takes over version 1's for those that are here. */
  keepOnly(isKept: (id: string) => boolean): void {
    for (const id of this.entries.keys()) if (!isKept(id)) this.set(id, undefined);
    for (const [id, entry] of this.flows.get(UNCLAIMED) ?? []) {
      if (this.savedTexts.has(id) || !isKept(id)) continue;
      this.savedTexts.set(id, undefined);
      this.set(id, entry);
    }
  }

  /** Writes whatever is unsaved after this time at the latest, flood or not. */
  saveWithin(delayMs = SAVE_DELAY_MS): void {
    const dueAt = performance.now() + delayMs;
    if (dueAt >= this.dueAt || (this.failing && this.timer)) return;
    clearTimeout(this.timer);
    this.dueAt = dueAt;
    this.timer = setTimeout(() => void this.save(), delayMs).unref();
  }

  /** Writes what is unsaved without waiting for its time. */
  async save(): Promise<void> {
    while (this.writing) await this.writing;
    const isNeeded = this.unsaved.size > 0 || this.failing;
    this.cancelTimer();
    if (!isNeeded || !this.writable) return;
    this.writing = this.write();
    await this.writing;
  }

  /** For the end of the process, when nothing asynchronous will finish. */
  saveSync(): void {
    if (!(this.unsaved.size || this.failing || this.writing) || !this.writable) return;
    this.cancelTimer();
    try {
      writeAtomicallySync(this.file, this.takeText());
    } catch (error) {
      this.failed(error);
    }
  }

  /** Makes way for another flow file's. A write that is under way may then fail, and must not be tried again. */
  close(): void {
    this.saveSync();
    this.cancelTimer();
    this.writable = false;
  }

  private async write(): Promise<void> {
    try {
      await writeAtomically(this.file, this.takeText());
      this.failing = false;
    } catch (error) {
      this.failed(error);
    }
    this.writing = undefined;
  }

  private cancelTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.dueAt = Infinity;
  }

  private takeText(): string {
    for (const id of this.unsaved) {
      this.savedTexts.set(id, JSON.stringify(this.entries.get(id)));
      this.budgets.get(id)!.spend();
    }
    this.unsaved.clear();
    try {
      // Another Node-RED may run another flow file from the same folder.
      this.flows = this.read();
    } catch {
      // What was last read stands.
    }
    for (const id of this.savedTexts.keys()) this.flows.get(UNCLAIMED)?.delete(id);
    return formatState(this.flows.set(this.options.flowName, this.entries));
  }

  private failed(error: unknown): void {
    if (!this.writable) return;
    if (!this.failing)
      this.options.warn(
        `Cannot save ${this.file}, so a restart will forget changes until it can (${messageOf(error)})`,
      );
    this.failing = true;
    this.cancelTimer();
    this.saveWithin(RETRY_MS);
  }

  private read(): Flows {
    return parseState(readFileSync(this.file, "utf8"));
  }

  private readOrSetAside(): Flows {
    try {
      return this.read();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") this.setAside(messageOf(error));
      return new Map();
    }
  }

  private setAside(cause: string): void {
    const { warn, readOnly } = this.options;
    const fault = `Cannot read ${this.file} (${cause})`;
    if (readOnly) return warn(`${fault}. The panels start from their settings`);
    const target = targetOf(this.file);
    let aside = `${target}.unreadable`;
    for (let copy = 2; existsSync(aside); copy++) aside = `${target}.unreadable-${copy}`;
    try {
      // A link to a folder is a slip, and that folder is not ours to rename.
      if (target !== this.file && !statSync(target).isFile()) throw new Error("it leads to no file");
      renameSync(target, aside);
      warn(`${fault}. It is kept as ${basename(aside)}, and the panels start from their settings`);
    } catch (error) {
      this.writable = false;
      warn(`${fault}, nor set it aside (${messageOf(error)}). Until it is removed, nothing is remembered`);
    }
  }
}
