/** Several files go in one archive: browsers ask before a second download, and rename files that refer to each other. */
import { baseName, stemOf } from '$lib/core/paths';
import type { ExportedFile } from '$lib/graph/define-node';
import { packInBackground } from '$lib/storage/pack-in-background';
import { download } from './browser-files';

export const downloadName = (files: readonly ExportedFile[]): string =>
  files.length > 1 ? `${stemOf(files[0].name)}.zip` : baseName(files[0].name);

export async function downloadFiles(files: readonly ExportedFile[]): Promise<void> {
  const flat = files.map(({ name, bytes }) => ({ name: baseName(name), bytes }));
  const bytes =
    files.length > 1 ? await packInBackground((packers) => packers.zipFiles(flat)) : files[0].bytes;
  download(downloadName(files), bytes);
}
