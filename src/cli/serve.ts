import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '$lib/core/words';
import { codeOf } from './disk';
import type { Options } from './main';
import { startSite, type Site } from './site-server';

/** Browsers keep projects by address, so the port should be the same every time. */
const DEFAULT_PORT = 4780;

/** The site is built beside the command's own folder. */
export const siteFolder = (): string => join(realpathSync(process.argv[1]), '../../site');

async function listen(wanted: string | undefined): Promise<Site> {
  const port = Number(wanted ?? DEFAULT_PORT);
  if (wanted !== undefined && (!/^\d+$/.test(wanted) || port > 65535)) {
    throw new Error(`--port takes a number from 0 to 65535, not ${quote(wanted)}.`);
  }
  try {
    return await startSite(siteFolder(), port);
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE') throw error;
    if (wanted !== undefined) throw new Error(`Port ${port} is in use.`, { cause: error });
    console.error(
      `Port ${port} is in use, so another is taken. Projects saved there will not show here.`,
    );
    return startSite(siteFolder(), 0);
  }
}

export async function serve({ port }: Options): Promise<void> {
  console.log(`Fieldwork is at ${(await listen(port)).url}`);
}
