// npm `lz4`'s error messages, which its users' code may match.
import { CodecError, withRemedy } from '@x/contract';
import { adviceFor } from '@x/framing/hints';
import { type FrameField, frameFaults } from '../frame-fault';

const upperHex = (value: number): string => value.toString(16).toUpperCase();

const WORDINGS: Record<FrameField, (found: number) => string> = {
  magic: (found) => `Invalid magic number: ${upperHex(found)}`,
  version: (found) => `Invalid version: ${found} != 1`,
  reserved: () => 'Reserved bit set',
  sizeCode: (found) => `Invalid block max size: ${found}`,
  header: () => 'Invalid stream descriptor checksum',
  block: () => 'Invalid block checksum',
  content: (found) => `Invalid stream checksum: ${upperHex(found)}`,
};

/** What the original says of this fault, if it has a message for it. */
function wordingOf(error: CodecError): string | undefined {
  const fault = frameFaults.get(error);
  if (fault) return WORDINGS[fault.field](fault.found);
  if (error.code === 'TRUNCATED') return 'Unexpected end of LZ4 stream';
  return error.code === 'CORRUPT' ? `Invalid data block: ${error.offset}` : undefined;
}

/** Gives a decoder's error the original's wording. Our own message stays as `cause`, and the other fields are kept. */
export function reword(error: unknown): unknown {
  if (!(error instanceof CodecError) || error.offset === undefined || error.cause) return error;
  const wording = wordingOf(error);
  if (!wording) return error;
  error.cause = error.message;
  error.message = `${wording} @${error.offset}`;
  const { looksLike } = error;
  // The drop-in lacks the function to call, so the advice is worded for a caller in another package.
  return looksLike ? withRemedy(error, { advice: adviceFor('', looksLike) }) : error;
}
