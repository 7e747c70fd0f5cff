import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** The built site under a sub-path, on a host that knows nothing of it. It notes what it is asked for. */
export async function startStaticHost(prefix = '/tools/fieldwork/') {
  const [sent, missing] = [new Set(), []];
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, 'http://localhost');
    const file = join('build/site', pathname.slice(prefix.length) || 'index.html');
    if (!pathname.startsWith(prefix) || !existsSync(file) || !statSync(file).isFile()) {
      missing.push(pathname);
      return response.writeHead(404).end();
    }
    sent.add(file);
    response.writeHead(200, { 'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${prefix}`,
    missing,
    /** Of all the JavaScript so far, the workers' included, as gzip would send it. */
    scriptBytes: () =>
      [...sent]
        .filter((file) => file.endsWith('.js'))
        .reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0),
    close: () => server.close().closeAllConnections(),
  };
}

/** Opens the stock editor there, and returns with the bytes that came before its first example was drawn. */
export async function visitFirst(browser, host) {
  const user = await browser.open(host.url, { isStock: true });
  await user.page.waitForFunction(() => {
    const isWorking = document.querySelector('progress');
    window.hasWorked ||= isWorking;
    window.isNew ||=
      window.hasWorked && !isWorking && document.querySelector('[data-phase=preview]');
    return window.isNew;
  });
  return { user, bytes: host.scriptBytes() };
}
