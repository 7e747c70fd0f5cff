import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { output } from './bundling.js';

export default defineConfig({
  plugins: [sveltekit()],
  build: { rolldownOptions: { output } },
  worker: { format: 'es', rolldownOptions: { output } },
  server: { fs: { allow: ['nodes', 'shaders'] } },
});
