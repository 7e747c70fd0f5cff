/** Packs links and bundles off the main thread: a large scan takes seconds to compress. */
import { expose } from 'comlink';
import { packBundle } from './bundle';
import { createLink } from './link';

const packers = { createLink, packBundle };

export type Packers = typeof packers;

expose(packers);
