import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Server, type Site, serve } from './server';
import { buildPage } from './site';

const USUAL_PORT = 4470;
const USAGE = `usage: node tools/run.mjs playground [--port N | --file NAME | --out FOLDER]

  --port N      serve on this port of 127.0.0.1 (default: ${USUAL_PORT}, or any free port)
  --file NAME   write the page as one HTML file, which works offline, and stop
  --out FOLDER  write that file as index.html there, for any static host, and stop`;

function listen(site: Site, port: string | undefined): Promise<Server> {
  return port === undefined ? serve(site, { port: USUAL_PORT }).catch(() => serve(site)) : serve(site, { port: +port });
}

async function main(): Promise<void> {
  const text = { type: 'string' } as const;
  const { port, file, out, help } = parseArgs({
    options: { port: text, file: text, out: text, help: { type: 'boolean', short: 'h' } },
  }).values;
  if (help) return console.log(USAGE);
  const page = await buildPage();
  const path = file ?? (out === undefined ? undefined : join(out, 'index.html'));
  if (path === undefined) {
    const { url } = await listen(new Map([['index.html', page]]), port);
    return console.log(`The playground is at ${url} (Ctrl-C stops it)`);
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, page);
  console.log(`Wrote ${path}. Open it in a browser; it needs no other file and no network.`);
}

await main().catch((error: Error) => {
  console.error(`playground: ${error.message}`);
  process.exitCode = 1;
});
