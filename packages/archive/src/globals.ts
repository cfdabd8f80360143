// Web classes that Node has as globals, but that a test environment such as jsdom hides.
import { CodecError } from '@x/contract';

const HOMES = { TextEncoder: 'node:util', TextDecoder: 'node:util', ReadableStream: 'node:stream/web' } as const;

export function webClass<Name extends keyof typeof HOMES>(format: string, name: Name): (typeof globalThis)[Name] {
  const home: string = HOMES[name];
  const found =
    globalThis[name] ?? (globalThis.process?.getBuiltinModule?.(home) as typeof globalThis | undefined)?.[name];
  if (found) return found;
  throw new CodecError('UNSUPPORTED', format, `this runtime has no ${name}`);
}

let encoder: TextEncoder | undefined;

export function utf8(format: string, text: string): Uint8Array {
  encoder ??= new (webClass(format, 'TextEncoder'))();
  return encoder.encode(text);
}
