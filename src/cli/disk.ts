/** Users' files on disk. */
import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { messageOf } from '$lib/core/words';
import { checkFileSize } from '$lib/formats/files';

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

const loosely = (name: string): string => name.normalize().toLowerCase();

/** Names written on Windows or macOS may differ from the file's in case or in their accents' form. */
async function findLoosely(path: string): Promise<string | undefined> {
  const names = await readdir(dirname(path)).catch(() => []);
  const name = names.find((each) => loosely(each) === loosely(basename(path)));
  return name && join(dirname(path), name);
}

export async function readFromDisk(written: string): Promise<Uint8Array | undefined> {
  const path = await stat(written).then(
    () => written,
    () => findLoosely(written),
  );
  if (!path) return undefined;
  const details = await stat(path);
  if (!details.isFile()) throw new Error(`${path} is not a file.`);
  checkFileSize(path, details.size);
  const { buffer, byteOffset, length } = await readFile(path);
  return new Uint8Array(buffer, byteOffset, length);
}

export async function writeToDisk(path: string, bytes: Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, bytes);
  } catch (error) {
    throw new Error(`Cannot write ${path}: ${messageOf(error)}`, { cause: error });
  }
}
