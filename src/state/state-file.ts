/** `led1628-state.json`: what nodes remember over a restart. docs/state-file.md has its format. */
import fs from "node:fs";
import path from "node:path";
import type WriteFileAtomic from "write-file-atomic";
import { isRecord, messageOf } from "../input";

const FILE_NAME = "led1628-state.json";
const VERSION = 1;
/** A change waits this long for others to join it. */
const SAVE_DELAY_MS = 2000;
/** Changes that keep coming, with no pause this long, are a flood. */
const QUIET_MS = 3000;
/** The time between writes during a flood, which spares an SD card, and between attempts while writes fail. */
const FLOOD_GAP_MS = 10_000;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only by those who remember
const atomicWriter = (): typeof WriteFileAtomic => require("write-file-atomic") as typeof WriteFileAtomic;

function parseEntries(text: string): [string, unknown][] {
  const root: unknown = JSON.parse(text.replace(/^\ufeff/, ""));
  if (isRecord(root) && Number(root.version) > VERSION) throw new Error("a newer release wrote it");
  if (!isRecord(root) || root.version !== VERSION || !isRecord(root.nodes))
    throw new Error("it is no state file");
  return Object.entries(root.nodes);
}

/** Until its folder is synced, a power cut can undo a rename. Some file systems cannot sync one. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await fs.promises.open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

/** Holds an entry for each node id. It never throws: a fault gives one warning, and the entries live on in memory. */
export class StateFile {
  private readonly file: string;
  private readonly entries: Map<string, unknown>;
  /** An unreadable file that could not be set aside must not be written over. */
  private writable = true;
  private failing = false;
  private unsavedChanges = 0;
  private changedAt = -Infinity;
  private writtenAt = -Infinity;
  private flooding = false;
  private timer?: NodeJS.Timeout;
  private writesUnderWay = 0;

  constructor(
    private readonly folder: string,
    private readonly warn: (text: string) => void,
  ) {
    this.file = path.join(folder, FILE_NAME);
    this.entries = new Map(this.read());
  }

  get(id: string): unknown {
    return this.entries.get(id);
  }

  /** Undefined removes the entry. */
  set(id: string, entry: unknown): void {
    if (JSON.stringify(entry) === JSON.stringify(this.entries.get(id))) return;
    if (entry === undefined) this.entries.delete(id);
    else this.entries.set(id, entry);
    const now = performance.now();
    if (!this.unsavedChanges++) this.flooding = now - this.changedAt < QUIET_MS;
    this.changedAt = now;
    this.timer ??= setTimeout(() => this.saveUnlessFlooded(), SAVE_DELAY_MS).unref();
  }

  keepOnly(isKept: (id: string) => boolean): void {
    for (const id of this.entries.keys()) if (!isKept(id)) this.set(id, undefined);
  }

  /** Writes what is unsaved without waiting for its time. */
  async save(): Promise<void> {
    if (!this.unsavedChanges || !this.writable) return;
    const text = this.takeText();
    this.writesUnderWay++;
    try {
      await atomicWriter()(this.file, text);
      await syncFolder(this.folder);
      this.failing = false;
    } catch (error) {
      this.failed(error);
    }
    this.writesUnderWay--;
  }

  /** For the end of the process, when nothing asynchronous will finish. */
  saveSync(): void {
    if (!(this.unsavedChanges || this.writesUnderWay) || !this.writable) return;
    try {
      atomicWriter().sync(this.file, this.takeText());
    } catch (error) {
      this.failed(error);
    }
  }

  private saveUnlessFlooded(): void {
    const waitMs = this.writtenAt + FLOOD_GAP_MS - performance.now();
    const waits = waitMs > 0 && (this.failing || (this.flooding && this.unsavedChanges > 1));
    if (waits) this.timer = setTimeout(() => this.saveUnlessFlooded(), waitMs).unref();
    else void this.save();
  }

  private takeText(): string {
    clearTimeout(this.timer);
    [this.timer, this.unsavedChanges, this.writtenAt] = [undefined, 0, performance.now()];
    return `${JSON.stringify({ version: VERSION, nodes: Object.fromEntries(this.entries) }, null, 2)}\n`;
  }

  private failed(error: unknown): void {
    if (!this.failing)
      this.warn(
        `Cannot save ${this.file}, so a restart will forget changes until it can (${messageOf(error)})`,
      );
    this.failing = true;
    this.unsavedChanges++;
    this.timer ??= setTimeout(() => this.saveUnlessFlooded(), FLOOD_GAP_MS).unref();
  }

  private read(): [string, unknown][] {
    this.removeHalfWritten();
    try {
      return parseEntries(fs.readFileSync(this.file, "utf8"));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") this.setAside(messageOf(error));
      return [];
    }
  }

  private setAside(cause: string): void {
    let aside = `${this.file}.unreadable`;
    for (let copy = 2; fs.existsSync(aside); copy++) aside = `${this.file}.unreadable-${copy}`;
    const fault = `Cannot read ${this.file} (${cause})`;
    try {
      fs.renameSync(this.file, aside);
      this.warn(`${fault}. It is kept as ${path.basename(aside)}, and the panels start from their settings`);
    } catch (error) {
      this.writable = false;
      this.warn(
        `${fault}, nor set it aside (${messageOf(error)}). Until it is removed, nothing is remembered`,
      );
    }
  }

  /** A power cut during a write leaves the temporary file, whose name is the file's with a long number added. */
  private removeHalfWritten(): void {
    try {
      for (const name of fs.readdirSync(this.folder))
        if (name.replace(/\.\d{5,}$/, ".#") === `${FILE_NAME}.#`) fs.rmSync(path.join(this.folder, name));
    } catch {
      // They do no harm, and the next write reports a disk that is read-only.
    }
  }
}
