/** A 32-bit integer in a kernel: a number to TypeScript, a machine word to AssemblyScript. */
type i32 = number;

/** The build answers `NAME.kernel.ts?compiled` with that kernel in both forms. See `Kernel` in `host.ts`. */
declare module '*?compiled' {
  const kernel: { wasm: string; script(view: DataView, bytes: Uint8Array): never };
  export default kernel;
}

/** The build answers `PACKAGE/FILE?wasm` with that package's WebAssembly in base64. See `Library` in `library.ts`. */
declare module '*?wasm' {
  const base64: string;
  export default base64;
}

/** And `PACKAGE/FILE?script` with the same code as JavaScript: a function from its imports to its exports. */
declare module '*?script' {
  export default function script(imports: WebAssembly.Imports): unknown;
}
