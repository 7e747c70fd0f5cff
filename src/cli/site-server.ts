import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';

export interface Site {
  readonly url: string;
  close(): void;
}

/** Serves the built site, and nothing else, on loopback. Port 0 takes any free one. */
export async function startSite(folder: string, port: number): Promise<Site> {
  if (!existsSync(join(folder, 'index.html')))
    throw new Error('The site is not built. Run "npm run build".');
  const server: Server = createServer(
    sirv(folder, {
      etag: true,
      setHeaders(response, path) {
        const isHashed = path.includes('/immutable/');
        response.setHeader('Cache-Control', isHashed ? 'max-age=31536000, immutable' : 'no-cache');
      },
    }),
  );
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', resolve),
  );
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
