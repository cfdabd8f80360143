// Loads the command and the format packages with the paths and the bytecode that an earlier run found for them.
// Finding and compiling them afresh takes longer than all the rest of a small job.
import fs from 'node:fs';
import { dirname, isAbsolute, join, sep } from 'node:path';
import { Script } from 'node:vm';
import { cacheFolder, readCompiled, saveCompiled, stampOf } from './cache-files';

/** Changes a flag of V8's, unless this run has bytecode to save, which later runs would refuse for its other flags. */
export type SetFlag = (flag: string) => void;

function resolveFrom(file: string, name: string): string {
  return (require('node:module') as typeof import('node:module')).createRequire(file).resolve(name);
}

/** A `require` for whole paths, over the cache in `folder`. It adds to `unsaved` a function for each file to renew. */
function cachingRequire(folder: string, unsaved: Set<() => void>): (file: string) => unknown {
  const modules = new Map<string, { exports: unknown }>();
  return function load(file) {
    const known = modules.get(file);
    if (known) return known.exports;
    // A name such as `lz4-dist-index.cjs`, so that a new version replaces the old one's file.
    const cacheFile = join(folder, file.split(sep).slice(-3).join('-'));
    const { stamp, paths, bytecode } = readCompiled(cacheFile, stampOf(file));
    const source = `(function(exports,require,module,__filename,__dirname){${fs.readFileSync(file, 'utf8')}\n})`;
    const script = new Script(source, { filename: file, cachedData: bytecode });
    const save = (): void => saveCompiled(cacheFile, { stamp, paths, bytecode: script.createCachedData() });
    if (!bytecode || script.cachedDataRejected) unsaved.add(save);

    const ownRequire = (name: string): unknown => {
      if (name.startsWith('node:')) return require(name);
      if (!paths[name] || !fs.existsSync(paths[name])) {
        paths[name] = resolveFrom(file, name);
        unsaved.add(save);
      }
      return isAbsolute(paths[name]) && /\.c?js$/.test(paths[name]) ? load(paths[name]) : require(paths[name]);
    };
    const module = { exports: {} };
    modules.set(file, module);
    script.runInThisContext()(module.exports, ownRequire, module, file, dirname(file));
    return module.exports;
  };
}

/**
 * Loads `main.ts`. V8 compiles a function when it is first called, so each command has a cache of its own, which is
 * saved at the end of a run that went well.
 */
export function loadCommand({ saves }: { saves: boolean }): [main: typeof import('../main'), setFlag: SetFlag] {
  // The build puts all its files in one folder.
  const file = join(__dirname, 'main.js');
  const [, , command = ''] = process.argv;
  const folder = cacheFolder(/^[a-z]+$/.test(command) ? command : 'other');
  const unsaved = new Set<() => void>();
  const load = folder ? cachingRequire(folder, unsaved) : require;
  let hasOtherFlags = false;
  process.once('exit', (code) => {
    if (saves && !code && !hasOtherFlags) for (const save of unsaved) save();
  });
  const setFlag = (flag: string): void => {
    const { bun, deno } = process.versions;
    if ((unsaved.size && !hasOtherFlags) || bun || deno) return;
    hasOtherFlags = true;
    (require('node:v8') as typeof import('node:v8')).setFlagsFromString(flag);
  };
  return [load(file) as typeof import('../main'), setFlag];
}
