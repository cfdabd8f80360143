import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Server, serve } from './server';
import { buildSite, type Site } from './site';

const USUAL_PORT = 4470;
const USAGE = `usage: npm run playground -- [--port N | --out FOLDER]

  --port N      serve on this port of 127.0.0.1 (default: ${USUAL_PORT}, or any free port)
  --out FOLDER  write the page's files there, for any static host, and stop`;

function listen(site: Site, port: string | undefined): Promise<Server> {
  return port === undefined ? serve(site, { port: USUAL_PORT }).catch(() => serve(site)) : serve(site, { port: +port });
}

async function main(): Promise<void> {
  const { port, out, help } = parseArgs({
    options: { port: { type: 'string' }, out: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
  }).values;
  if (help) return console.log(USAGE);
  const site = await buildSite();
  if (out === undefined) return console.log(`The playground is at ${(await listen(site, port)).url} (Ctrl-C stops it)`);
  mkdirSync(out, { recursive: true });
  for (const [name, contents] of site) writeFileSync(join(out, name), contents);
  console.log(`Wrote ${site.size} files to ${out}`);
}

await main().catch((error: Error) => {
  console.error(`playground: ${error.message}`);
  process.exitCode = 1;
});
