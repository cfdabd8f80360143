import Module from 'node:module';
import type * as Zlib from 'node:zlib';

/** `require` for the file or URL `from`. webpack rewrites a `createRequire` that it can see, and gets it wrong. */
export function requireFrom(from: string): NodeJS.Require {
  return Reflect.get(Module, 'createRequire')(from);
}

let loaded: typeof Zlib | undefined;

/** `node:zlib`, loaded on first use: importing it adds milliseconds to the start of a program that uses another format. */
export function zlib(): typeof Zlib {
  // Node has the first since 20.16.
  loaded ??= process.getBuiltinModule?.('node:zlib') ?? requireFrom(process.execPath)('node:zlib');
  return loaded as typeof Zlib;
}
