/** A 32-bit integer in a kernel: a number to TypeScript, a machine word to AssemblyScript. */
type i32 = number;

/** The build answers `NAME.kernel.ts?compiled` with that kernel in both forms. See `Kernel` in `host.ts`. */
declare module '*?compiled' {
  const kernel: { wasm: string; script(view: DataView, bytes: Uint8Array): never };
  export default kernel;
}

/** The build answers `PACKAGE/FILE?library` with that package's WebAssembly. See `Library` in `library.ts`. */
declare module '*?library' {
  const library: { wasm: string };
  export default library;
}

declare module '*?library-with-script' {
  const library: { wasm: string; script(imports: WebAssembly.Imports): unknown };
  export default library;
}
