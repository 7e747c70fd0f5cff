import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const COMMAND = resolve('build/cli/fieldwork.js');

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), 'fieldwork-'));

export const fieldwork = (words, cwd = temporaryFolder()) => ({
  ...spawnSync(process.execPath, [COMMAND, ...words], { cwd, encoding: 'utf8' }),
  cwd,
});
