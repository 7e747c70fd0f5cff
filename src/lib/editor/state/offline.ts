/** Installs the service worker that keeps the site for use offline, and offers its updates. */
import { dev } from '$app/environment';
import { asset } from '$app/paths';
import type { Notices } from './notices.svelte';

/** The worker answers only if it cannot take over, because another tab still runs this version. */
function switchTo(waiting: ServiceWorker, notices: Notices): void {
  const { serviceWorker } = navigator;
  serviceWorker.oncontrollerchange = () => location.reload();
  serviceWorker.onmessage = () =>
    offer(waiting, notices, 'Close Fieldwork’s other tabs, and then update.');
  waiting.postMessage('take over');
}

function offer(waiting: ServiceWorker, notices: Notices, text: string): void {
  notices.announce(text, { label: 'Update', run: () => switchTo(waiting, notices) });
}

export async function keepOffline(notices: Notices): Promise<void> {
  // Without a worker the editor works all the same, while there is a network.
  const registration = dev
    ? undefined
    : await navigator.serviceWorker?.register(asset('/service-worker.js')).catch(() => undefined);
  if (!registration) return;
  function check(): void {
    const { waiting, active, installing } = registration!;
    installing?.addEventListener('statechange', check, { once: true });
    if (waiting && active) offer(waiting, notices, 'A new version of Fieldwork is ready.');
  }
  registration.addEventListener('updatefound', check);
  check();
}
