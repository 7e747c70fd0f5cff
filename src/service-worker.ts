/// <reference lib="webworker" />
/**
 * Serves one build of the site, whole, from a cache. A new build is fetched beside it, and takes over
 * only when no tab runs the old one, so no page ever has parts of two.
 */

declare const self: ServiceWorkerGlobalScope & {
  /** Put at the head of this file by `scripts/offline-adapter.js`: each file's integrity hash. */
  readonly SITE: { readonly build: string; readonly files: Readonly<Record<string, string>> };
};

const { scope } = self.registration;
const PREFIX = `fieldwork ${scope} `;
const CACHE = PREFIX + self.SITE.build;

/** Static hosts serve a page without its extension, and some redirect to that address. */
const addressOf = (path: string): string => new URL(path.replace(/^index\.html$/, ''), scope).href;

/** The hashes make this fail if the host is half way through an upload. The browser tries again later. */
async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all(
    Object.entries(self.SITE.files).map(async ([path, integrity]) => {
      const freshness = path.includes('/immutable/') ? 'default' : 'no-cache';
      const response = await fetch(addressOf(path), { integrity, cache: freshness });
      if (!response.ok) throw new Error(`${path} could not be fetched.`);
      // A copy, since a response that was redirected cannot answer a navigation.
      await cache.put(addressOf(path), new Response(response.body, response));
    }),
  );
}

async function activate(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/s, '').replace(/\/index\.html$/, '/');
  const cache = await caches.open(CACHE);
  return (await cache.match(address)) ?? (await cache.match(`${address}.html`)) ?? fetch(request);
}

async function takeOver(asker: ExtendableMessageEvent['source']): Promise<void> {
  const tabs = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  if (tabs.filter(({ url }) => url.startsWith(scope)).length > 1) asker?.postMessage('in use');
  else await self.skipWaiting();
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('message', (event) => event.waitUntil(takeOver(event.source)));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method === 'GET' && request.url.startsWith(scope)) event.respondWith(answer(request));
});

export {};
