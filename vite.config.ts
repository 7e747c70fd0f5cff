import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { output, withoutPanels, withoutShaderComments } from './bundling.js';
import { licences } from './scripts/licences/plugin.js';
import { trimLitegraph } from './scripts/trim-litegraph.js';

const { collect, write } = licences();

export default defineConfig({
  plugins: [withoutShaderComments(), trimLitegraph(), sveltekit(), collect(), write()],
  build: {
    // All that the page starts with is one script, since each request costs a first visit time.
    rolldownOptions: {
      output: { ...output, codeSplitting: { groups: [{ name: 'start', tags: ['$initial'] }] } },
    },
  },
  worker: {
    format: 'es',
    plugins: () => [withoutPanels(), collect()],
    rolldownOptions: { output },
  },
  server: { fs: { allow: ['nodes', 'shaders'] } },
});
