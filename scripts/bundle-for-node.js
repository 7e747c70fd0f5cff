import { build } from 'vite';
import { aliases, output, withoutPanels } from '../bundling.js';
import { adaptWatlas } from './adapt-watlas.js';

/**
 * Bundles each entry of `input` as `<folder>/<its key>.mjs`, for Node to load as it is. A module
 * loader puts a getter behind every import, which makes hot loops several times slower than they are
 * in the product.
 */
export function bundleForNode(input, folder) {
  return build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    resolve: { alias: aliases },
    plugins: [withoutPanels(), adaptWatlas()],
    ssr: { noExternal: ['draco3dgltf', 'watlas'] },
    build: {
      ssr: true,
      outDir: folder,
      rolldownOptions: {
        input,
        output: { ...output, entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
      },
    },
  });
}
