/** Packs links, bundles, backups and exports off the main thread: a large scan takes seconds to compress. */
import { expose } from 'comlink';
import { zipFiles } from '$lib/formats/zip';
import { packBackup, unpackBackup } from './backup';
import { packBundle } from './bundle';
import { createLink } from './link';

const packers = { createLink, packBundle, packBackup, unpackBackup, zipFiles };

export type Packers = typeof packers;

expose(packers);
