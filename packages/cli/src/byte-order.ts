// Formats that come in two byte orders, with nothing in the file to say which.
import type { CodecFormat } from '@x/contract';

/** The byte order in which all of `file` decodes, when the default one is not it. */
export function otherByteOrder(codec: CodecFormat, file: Uint8Array): string | undefined {
  if (!('byteOrder' in codec.options.decode)) return undefined;
  return (codec.layoutOf?.(file) as { byteOrder?: string } | undefined)?.byteOrder;
}
