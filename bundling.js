import { resolve } from 'node:path';

/** Import prefixes, shared by the site, the CLI, the tests and the linter, which all run from here. */
export const aliases = {
  $lib: resolve('src/lib'),
  $nodes: resolve('nodes'),
  $shaders: resolve('shaders'),
};

/** The bundler would turn `const` into `var`, and then V8 cannot fold constants into hot loops. */
export const output = { topLevelVar: false };
