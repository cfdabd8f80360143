import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';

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
  const body = outputFiles[0].text
    // The bundler turns `const` into `var`, and engines fold only the former.
    .replace(/^var (?=[A-Z][A-Z0-9_]* =)/gm, 'const ')
    .replace(/^export \{([^}]*)\};$/m, (_, names: string) => `return {${names.replace(/(\w+) as (\w+)/g, '$2: $1')}};`);
  return {
    factory: `(view, bytes) => {\n${body}}`,
    files: Object.keys(metafile.inputs).map((file) => resolve(folder, file)),
  };
}
