import { fileURLToPath } from 'node:url';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Import prefixes, shared by the site, the CLI, the tests and the linter. */
export const aliases = { $lib: at('src/lib'), $nodes: at('nodes'), $shaders: at('shaders') };

/** The bundler would turn `const` into `var`, and then V8 cannot fold constants into hot loops. */
export const output = { topLevelVar: false };
