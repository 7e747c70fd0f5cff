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
  let mark;
  const marked = new Promise((resolve) => (mark = resolve));
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, 'http://localhost');
    if (pathname === `${prefix}mark`) {
      mark([...sent]);
      return response.end();
    }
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
    /** Of the JavaScript sent before `mark` was asked for, the workers' included, as gzip would send it. */
    bytesAtMark: marked.then((files) =>
      files
        .filter((file) => file.endsWith('.js'))
        .reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0),
    ),
    close: () => server.close().closeAllConnections(),
  };
}

/** Runs in the page, and tells the host once the first example's work is done and its picture is on its way. */
function markFirstPicture() {
  let hasWorked = false;
  new MutationObserver((_, observer) => {
    const isWorking = document.querySelector('progress');
    hasWorked ||= isWorking;
    if (!hasWorked || isWorking || !document.querySelector('[data-phase=preview]')) return;
    observer.disconnect();
    void fetch('mark');
  }).observe(document, { subtree: true, childList: true, attributes: true });
}

/** Opens the stock editor there, and returns with the bytes that its first picture took. */
export async function visitFirst(browser, host) {
  const user = await browser.open(host.url, { isStock: true }, markFirstPicture);
  return { user, bytes: await host.bytesAtMark };
}
