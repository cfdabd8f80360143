import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { foldConstants } from './fold-constants.ts';

export interface KernelScript {
  /** A function expression that takes a kernel's memory and returns its exports. */
  factory: string;
  /** Every source file of the kernel. */
  files: string[];
}

/** The JavaScript back end: the kernel and all that it imports, closed over one memory. */
export async function bundleKernelScript(entry: string): Promise<KernelScript> {
  const folder = dirname(entry);
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    absWorkingDir: folder,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    metafile: true,
  });
  const body = foldConstants(outputFiles[0].text).replace(
    /^export \{([^}]*)\};$/m,
    (_, names: string) => `return {${names.replace(/(\w+) as (\w+)/g, '$2: $1')}};`,
  );
  return {
    factory: `(view, bytes) => {\n${body}}`,
    files: Object.keys(metafile.inputs).map((file) => resolve(folder, file)),
  };
}
