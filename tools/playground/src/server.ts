import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';

const LOOPBACK = '127.0.0.1';
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
};

/** A static site: the contents of each file, by name. */
export type Site = ReadonlyMap<string, Uint8Array | string>;

export interface ServeOptions {
  /** 0, the default, takes any free port. */
  port?: number;
  headers?: Record<string, string>;
}

export interface Server {
  readonly url: string;
  close(): void;
}

/** Serves a site from memory, to this machine only. */
export async function serve(site: Site, { port = 0, headers }: ServeOptions = {}): Promise<Server> {
  const server = createServer(({ url = '/' }, response) => {
    const name = url.split('?')[0].slice(1) || 'index.html';
    const type = MEDIA_TYPES[extname(name)] ?? 'application/octet-stream';
    if (site.has(name)) response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache', ...headers });
    else response.writeHead(404);
    response.end(site.get(name));
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
