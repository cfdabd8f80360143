import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';

const COMPILER_FLAGS = [
  ...['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='],
  // The host owns the memory. At -O3 its first KiB counts as unused, so that `address + 4` folds into the instruction's offset.
  ...['--importMemory', '--noExportMemory'],
];

/** An operation's WebAssembly implementation stands beside its JavaScript one, as `NAME.wasm.ts`. */
export function wasmVariantOf(file: string): string {
  const variant = file.replace(/\.ts$/, '.wasm.ts');
  return existsSync(variant) ? variant : file;
}

function resolveImport(specifier: string, importer: string): string {
  return wasmVariantOf(
    specifier.startsWith('.')
      ? resolve(dirname(importer), `${specifier}.ts`)
      : createRequire(importer).resolve(specifier),
  );
}

/** `@inline` is not TypeScript, so it is added here: to every function whose comment does not end in `@noinline`. */
function forceInlining(source: string): string {
  return source.replace(/(?<!@noinline\s*\*\/\s*)^(?:export )?function /gm, '@inline $&');
}

/** The WebAssembly back end: the kernel compiled by AssemblyScript. */
export async function compileKernelWasm(entry: string): Promise<Uint8Array> {
  // The optimiser is megabytes of WebAssembly that runs for a second: optimising it in turn doubles the build's time.
  setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  const { main } = await import('assemblyscript/asc');
  // The compiler knows nothing of workspaces, so it is shown the files as one flat folder.
  const files = [entry];
  const flatName = (file: string): string => {
    if (!files.includes(file)) files.push(file);
    return `${files.indexOf(file)}-${file.replace(/^.*[\\/]|\.ts$/g, '')}`;
  };
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main([`${flatName(entry)}.ts`, '--outFile', 'kernel.wasm', ...COMPILER_FLAGS], {
    readFile(name) {
      const file = files[Number.parseInt(name, 10)];
      if (!file) return null;
      return forceInlining(readFileSync(file, 'utf8')).replace(
        /(?<=from ')[^']+(?=';$)/gm,
        (specifier) => `./${flatName(resolveImport(specifier, file))}`,
      );
    },
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
    listFiles: () => [],
  });
  if (error || !binary) throw new Error(`${entry} does not compile to WebAssembly:\n${stderr.toString()}`);
  return binary;
}
