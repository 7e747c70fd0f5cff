import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the run one temporary folder, which goes when it ends. */
export default function useScratchFolder() {
  const folder = (process.env.TMPDIR = mkdtempSync(join(tmpdir(), 'fieldwork-')));
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
