/**
 * Replacing a file so that a power cut or a full disk leaves the old one or the new. write-file-atomic will not do:
 * it ignores a short write, and renames the torn file into place. `writeFile` goes on until all is written, or throws.
 */
import fs from "node:fs";
import path from "node:path";

const TEMPORARY_SUFFIX = /\.\d{5,}$/;
let writes = 0;

/** A link stays a link, since it may lead out of an overlay file system. */
function targetOf(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch {
    return file;
  }
}

function temporaryFor(target: string): string {
  writes++;
  return `${target}.${process.pid}${String(writes).padStart(5, "0")}`;
}

/** Until its folder is synced, a power cut can undo a rename. Some file systems cannot sync one. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await fs.promises.open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

export async function writeAtomically(file: string, text: string): Promise<void> {
  const target = targetOf(file);
  const temporary = temporaryFor(target);
  try {
    const handle = await fs.promises.open(temporary, "w");
    try {
      await handle.writeFile(text);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await fs.promises.rename(temporary, target);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
  await syncFolder(path.dirname(target));
}

/** For the end of the process. The next start removes what a failure leaves. */
export function writeAtomicallySync(file: string, text: string): void {
  const target = targetOf(file);
  const temporary = temporaryFor(target);
  const descriptor = fs.openSync(temporary, "w");
  try {
    fs.writeFileSync(descriptor, Buffer.from(text));
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  fs.renameSync(temporary, target);
}

/** Removes the temporary files that power cuts have left beside `file`. */
export function removeHalfWritten(file: string): void {
  const { dir, base } = path.parse(targetOf(file));
  try {
    for (const name of fs.readdirSync(dir))
      if (name !== base && name.replace(TEMPORARY_SUFFIX, "") === base) fs.rmSync(path.join(dir, name));
  } catch {
    // They do no harm, and the next write reports a disk that is read-only.
  }
}
