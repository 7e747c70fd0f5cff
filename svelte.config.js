import offlineAdapter from './scripts/offline-adapter.js';

export default {
  kit: {
    adapter: offlineAdapter('build/site'),
    // The editor registers it once its first picture is up.
    serviceWorker: { register: false },
    // Otherwise two dozen small style sheets hold up a first visit.
    inlineStyleThreshold: 32_768,
    alias: { $nodes: 'nodes', $shaders: 'shaders' },
    csp: {
      mode: 'hash',
      directives: {
        'default-src': ['self'],
        'script-src': ['self', 'wasm-unsafe-eval'],
        'style-src': ['self', 'unsafe-inline'],
        'img-src': ['self', 'data:', 'blob:'],

        'object-src': ['none'],
      },
    },
  },
};
