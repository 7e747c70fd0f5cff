import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig, type BuildOptions } from 'vite';
import { output, withoutPanels, withoutShaderComments } from './bundling.js';
import { adaptWatlas } from './scripts/adapt-watlas.js';
import { licences } from './scripts/licences/plugin.js';
import { trimLitegraph } from './scripts/trim-litegraph.js';

const { collect, write } = licences();

// All that the page or a worker starts with is one script. Each request costs a first visit time, and small files compress badly.
const rolldownOptions: BuildOptions['rolldownOptions'] = {
  output: { ...output, codeSplitting: { groups: [{ name: 'start', tags: ['$initial'] }] } },
};

export default defineConfig({
  plugins: [
    withoutShaderComments(),
    trimLitegraph(),
    adaptWatlas(),
    sveltekit(),
    collect(),
    write(),
  ],
  build: { rolldownOptions },
  worker: {
    format: 'es',
    plugins: () => [withoutPanels(), adaptWatlas(), collect()],
    rolldownOptions,
  },
  server: { fs: { allow: ['nodes', 'shaders'] } },
});
