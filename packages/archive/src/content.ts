import { type Bytes, invalidArgument } from '@x/contract';
import { utf8 } from './globals';
import { isSource, type Reader, readBytes, toReader } from './source';
import type { ArchiveSource, Attributes, Content, Entry, FileContent } from './types';

/** A content whose size is known, and which is not open yet. */
export interface Measured {
  readonly size: number;
  open(): Reader;
  /** Present on an archive's entries. */
  isEncrypted?(): Promise<boolean>;
  /** Present on an archive's entries. */
  readonly origin?: { readonly format: string; readonly attributes: Attributes };
}

/** The method by which entries and files measure themselves. Registered, so that they fit every package's builder. */
export const MEASURE: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.measure');

export interface Measurable {
  /** A builder has to plan its archive to know its size, and so answers later. */
  [MEASURE](signal?: AbortSignal): Measured | Promise<Measured>;
}

function isMeasurable(value: unknown): value is Measurable {
  return MEASURE in Object(value);
}

export function checkContent(format: string, content: unknown): void {
  if (typeof content === 'string' || isMeasurable(content) || isSource(content)) return;
  throw invalidArgument(
    format,
    'content',
    'bytes, text, a Blob, { size, read }, an entry of an open archive or a builder',
    content,
  );
}

/** Takes a content's size as it is now. */
export function measure(format: string, content: Entry | FileContent): Measured;
export function measure(format: string, content: Content, signal?: AbortSignal): Measured | Promise<Measured>;
export function measure(format: string, content: Content, signal?: AbortSignal): Measured | Promise<Measured> {
  if (isMeasurable(content)) return content[MEASURE](signal);
  // A caller's reader stays the caller's to close: a builder can be written twice.
  const { size, readInto } = toReader(
    format,
    typeof content === 'string' ? utf8(format, content) : (content as ArchiveSource),
  );
  return { size, open: () => ({ size, readInto }) };
}

/** All of a content, or its first `length` bytes, in a new buffer. */
export async function readContent(format: string, { size, open }: Measured, length = size): Promise<Bytes> {
  const reader = open();
  try {
    const bytes = await readBytes(format, reader, 0, Math.min(length, size));
    reader.verify?.();
    return bytes;
  } finally {
    reader.close?.();
  }
}
