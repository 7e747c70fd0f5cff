// The static adapter, and then a list of every built file at the head of the service worker.
// SvelteKit's own list lacks the workers' chunks, and has no hashes to check downloads against.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import staticAdapter from '@sveltejs/adapter-static';

const WORKER = 'service-worker.js';

const digest = (content) => createHash('sha256').update(content).digest('base64');

export function listSiteInWorker(folder) {
  const paths = readdirSync(folder, { recursive: true })
    .filter((path) => path !== WORKER && statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
  const files = Object.fromEntries(
    paths.map((path) => [path, `sha256-${digest(readFileSync(join(folder, path)))}`]),
  );
  const site = JSON.stringify({ build: digest(JSON.stringify(files)), files });
  const code = readFileSync(join(folder, WORKER), 'utf8').replace(/^self\.SITE = .*\n/, '');
  writeFileSync(join(folder, WORKER), `self.SITE = ${site};\n${code}`);
}

export default function offlineAdapter(folder) {
  const adapter = staticAdapter({ pages: folder, assets: folder });
  return {
    ...adapter,
    async adapt(builder) {
      await adapter.adapt(builder);
      listSiteInWorker(folder);
    },
  };
}
