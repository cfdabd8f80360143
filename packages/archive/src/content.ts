import { invalidArgument } from '@x/contract';
import { isSource, type Reader, toReader } from './source';
import type { Content } from './types';

/** A content whose size is known, and which is not open yet. */
export interface Measured {
  readonly size: number;
  open(): Reader;
  /** Present on an archive's entries. */
  isEncrypted?(): Promise<boolean>;
}

/** The method by which entries and files measure themselves. Registered, so that they fit every package's builder. */
export const MEASURE: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.measure');

export interface Measurable {
  [MEASURE](): Measured;
}

function isMeasurable(value: unknown): value is Measurable {
  return MEASURE in Object(value);
}

export function checkContent(format: string, content: unknown): void {
  if (typeof content === 'string' || isMeasurable(content) || isSource(content)) return;
  throw invalidArgument(
    format,
    'content',
    'bytes, text, a Blob, { size, read } or an entry of an open archive',
    content,
  );
}

/** Takes a content's size as it is now. */
export function measure(format: string, content: Content): Measured {
  if (isMeasurable(content)) return content[MEASURE]();
  const source = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  // A caller's reader stays the caller's to close: a builder can be written twice.
  const { size, readInto } = toReader(format, source as Parameters<typeof toReader>[1]);
  return { size, open: () => ({ size, readInto }) };
}
