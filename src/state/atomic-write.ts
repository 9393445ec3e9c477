/**
 * Replacing a file so that a power cut or a full disk leaves the old one or the new. write-file-atomic will not do:
 * it ignores a short write, and renames the torn file into place. `writeFile` goes on until all is written, or throws.
 */
import {
  closeSync,
  fsyncSync,
  openSync,
  promises,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, parse, resolve } from "node:path";

/** A number alone will not do: users add the date to the name of a backup. */
const TEMPORARY_SUFFIX = /\.\d+-\d+\.tmp$/;
/** As many as Linux follows. */
const MOST_LINKS = 40;
let writes = 0;

/** Where `file` leads, even if nothing is there yet. A link stays a link, since it may lead out of an overlay file system. */
export function targetOf(file: string): string {
  let target = file;
  try {
    for (let links = 0; links < MOST_LINKS; links++)
      target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  } catch {
    // It is no link.
  }
  return target;
}

function temporaryFor(target: string): string {
  writes++;
  return `${target}.${process.pid}-${writes}.tmp`;
}

/** Until its folder is synced, a power cut can undo a rename. Some file systems cannot sync one. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await promises.open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

export async function writeAtomically(file: string, text: string): Promise<void> {
  const target = targetOf(file);
  const temporary = temporaryFor(target);
  try {
    const handle = await promises.open(temporary, "w");
    try {
      await handle.writeFile(text);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await promises.rename(temporary, target);
  } catch (error) {
    await promises.rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
  await syncFolder(dirname(target));
}

/** For the end of the process. The next start removes what a failure leaves. */
export function writeAtomicallySync(file: string, text: string): void {
  const target = targetOf(file);
  const temporary = temporaryFor(target);
  const descriptor = openSync(temporary, "w");
  try {
    writeFileSync(descriptor, Buffer.from(text));
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(temporary, target);
}

/** Removes the temporary files that power cuts have left beside `file`. */
export function removeHalfWritten(file: string): void {
  const { dir, base } = parse(targetOf(file));
  try {
    for (const name of readdirSync(dir))
      if (name !== base && name.replace(TEMPORARY_SUFFIX, "") === base) rmSync(join(dir, name));
  } catch {
    // They do no harm, and the next write reports a disk that is read-only.
  }
}
