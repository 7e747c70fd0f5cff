import { defineConfig } from 'vite';
import { aliases, output, withoutPanels } from './bundling.js';
import { adaptWatlas } from './scripts/adapt-watlas.js';
import { licences } from './scripts/licences/plugin.js';

const { collect, write } = licences();

export default defineConfig({
  resolve: { alias: aliases },
  plugins: [withoutPanels(), adaptWatlas(), collect(), write()],
  publicDir: false,
  ssr: { noExternal: true, external: ['naga-wasm', 'playwright', 'sirv'] },
  build: {
    ssr: true,
    outDir: 'build/cli',
    target: 'node20',
    rolldownOptions: {
      input: { fieldwork: 'src/cli/main.ts', thread: 'src/cli/thread.ts' },
      // Side by side, so that any of them can find the thread's entry.
      output: { ...output, entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
