import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { output, withoutPanels, withoutShaderComments } from './bundling.js';
import { adaptWatlas } from './scripts/adapt-watlas.js';
import { licences } from './scripts/licences/plugin.js';
import { trimLitegraph } from './scripts/trim-litegraph.js';

const { collect, write } = licences();

export default defineConfig({
  plugins: [
    withoutShaderComments(),
    trimLitegraph(),
    adaptWatlas(),
    sveltekit(),
    collect(),
    write(),
  ],
  build: {
    // All that the page starts with is one script, since each request costs a first visit time.
    rolldownOptions: {
      output: { ...output, codeSplitting: { groups: [{ name: 'start', tags: ['$initial'] }] } },
    },
  },
  worker: {
    format: 'es',
    plugins: () => [withoutPanels(), adaptWatlas(), collect()],
    rolldownOptions: { output },
  },
  server: { fs: { allow: ['nodes', 'shaders'] } },
});
