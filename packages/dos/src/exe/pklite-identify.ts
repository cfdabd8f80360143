import { hasText } from '@x/bitio';
import { CodecError } from '@x/contract';
import { declaredSize, entryOf, MZ_HEADER_SIZE, type MzHeader, readMzHeader } from './mz';
import { hasPattern, wordAt } from './pattern';
import { FORMAT, findOpening, hasDecompressor, readComStub, readExeStub, type Stub } from './pklite-stub';

export interface PkliteInfo {
  format: 'cmp-pklite';
  /** Such as `1.15`. Where the file's own claim is missing or false, the range that writes its stub: `1.14-1.15`. */
  version: string;
  /** Packed with the codes for large programs. */
  large: boolean;
  /** Packed in the "extra" mode, which drops the original header. */
  extra: boolean;
  /** A COM file, with no header. */
  com: boolean;
}

// Where the copyright notice starts. Like the signatures of the stubs, these offsets are known from Deark.
const EXE_NOTICE = 30;
const WINDOWS_NOTICE = 66;
const BETA_COM_NOTICE = 38;

function hasNotice(file: Uint8Array, offset: number): boolean {
  return hasText(file, 'PKLITE', offset) || hasText(file, 'PKlite', offset);
}

/** The name of a variant that can be recognised but not unpacked. */
function otherVariant(file: Uint8Array, header: MzHeader | undefined): string | undefined {
  if (!header) return hasText(file, 'PK Copyr', BETA_COM_NOTICE) ? 'PKLITE 1.00 beta' : undefined;
  if (hasNotice(file, WINDOWS_NOTICE) && hasText(file, 'NE', wordAt(file, 0x3c))) return 'PKLITE for Windows';
  const isNoticed = hasNotice(file, EXE_NOTICE);
  const claims100 = header.relocationOffset > MZ_HEADER_SIZE && (wordAt(file, MZ_HEADER_SIZE) & 0xfff) === 0x100;
  if ((isNoticed || claims100) && hasPattern(file, '2E 8C 1E', entryOf(header))) return 'PKLITE 1.00 beta';
  // A program that was unpacked can keep the notice, but not the packer's entry point, FFF0:0100.
  if (header.cs !== 0xfff0 || file.length < declaredSize(header)) return undefined;
  const isPatched = isNoticed || hasDecompressor(file, entryOf(header));
  return isPatched ? 'PKLITE with a patched stub, such as those of MEGALITE and UN2PACK' : undefined;
}

/** The stub of `file`, or nothing if it is not PKLITE's. Throws `UNSUPPORTED` for a variant that cannot be unpacked. */
export function readStub(file: Uint8Array): Stub | undefined {
  const header = readMzHeader(file);
  const opening = header && findOpening(file.subarray(entryOf(header)));
  if (opening) return readExeStub(file, entryOf(header), opening);
  const variant = otherVariant(file, header);
  if (variant) throw new CodecError('UNSUPPORTED', FORMAT, `cannot unpack ${variant}`);
  return readComStub(file);
}

export function identifyPklite(file: Uint8Array): PkliteInfo | undefined {
  const stub = readStub(file);
  if (!stub) return undefined;
  const com = !readMzHeader(file);
  const { versions } = stub;
  const claim = com ? '' : `${file[MZ_HEADER_SIZE + 1] & 15}.${String(file[MZ_HEADER_SIZE]).padStart(2, '0')}`;
  const range = versions.length > 1 ? `${versions[0]}-${versions.at(-1)}` : versions[0];
  const version = versions.includes(claim) ? claim : range;
  return { format: FORMAT, version, large: stub.isLarge, extra: stub.literals !== 'plain', com };
}
