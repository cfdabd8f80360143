// A file that replaces an entry which was not taken apart is stored as it is given. A game that expects it compressed
// would not load it.
import type { ArchiveBuilder } from '@x/archive';
import { measure, readContent } from '@x/archive/content';
import { bestFormat, decodeMeasured, isFill, type LayeredArchive, rankFormats } from '@x/codecs/internal';
import { CodecError, type CodecFormat } from '@x/contract';
import type { Flags } from '../flags';
import { warn } from '../io/reporter';
import { allFormats, type Format } from '../registry';
import { counted } from '../text';

/** A larger entry is not loaded just to learn whether it was compressed. */
const MAX_EXAMINED = 0x1000000;
/** Detection is sure of any stream that is longer than this. */
const MAX_DOUBTFUL_SIZE = 128;

function isWholeStream(codec: CodecFormat, bytes: Uint8Array): boolean {
  try {
    const { plain, consumed } = decodeMeasured(codec, bytes, { maxOutputSize: MAX_EXAMINED });
    return plain.length > 0 && isFill(bytes.subarray(consumed));
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}

/** The codec that `bytes` are in, and whether detection is sure of that. */
function compressionOf(
  formats: readonly Format[],
  bytes: Uint8Array,
  name: string,
): { id: string; isSure: boolean } | undefined {
  const best = bestFormat(formats, bytes, { name })?.format;
  if (best) return best.kind === 'codec' ? { id: best.id, isSure: true } : undefined;
  const short = bytes.length <= MAX_DOUBTFUL_SIZE ? rankFormats(formats, bytes, bytes.length) : [];
  const found = short.find(({ format }) => format.kind === 'codec' && format.magics && isWholeStream(format, bytes));
  return found && { id: found.format.id, isSure: false };
}

export async function warnOfLostCompression(
  builder: ArchiveBuilder,
  original: LayeredArchive,
  replaced: readonly string[],
  { deep }: Flags,
): Promise<void> {
  const lost: { path: string; id: string; isSure: boolean }[] = [];
  for (const path of replaced) {
    const entry = original.get(path);
    if (!entry || entry.wrappers) continue;
    const content = await measure(builder.format, builder.get(path) ?? '');
    if (Math.max(entry.size, content.size) > MAX_EXAMINED) continue;
    const formats = await allFormats();
    const old = compressionOf(formats, await original.read(entry), path);
    if (old && !compressionOf(formats, await readContent(builder.format, content), path)) lost.push({ path, ...old });
  }
  if (!lost.length) return;
  const [{ path, id, isSure }] = lost;
  const others = lost.length > 1 ? `, like ${counted(lost.length - 1, 'other file')},` : ',';
  const advice =
    isSure && !deep ? 'use --deep to compress it the same way' : `compress it first, with xcodec compress -f ${id}`;
  warn(
    `${path} ${isSure ? 'was' : 'seems to have been'} compressed (${id})${others} and its replacement is not; ${advice}`,
  );
}
