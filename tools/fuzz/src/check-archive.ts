// What must hold of an archive format on any input.
import type { ArchiveFormat, ArchiveSource } from '@x/archive';
import { CodecError } from '@x/contract';
import type { Case } from './case';
import { checkRebuild } from './check-rebuild';
import type { Sides } from './library';
import { type Options, pick, type Random, sharedOptions } from './options';
import { agree, asOutcome, describe, type Outcome, same } from './outcome';

const NAMES = ['a', 'data/units.xml', 'data/art/b.bin', 'movie/op.mp4', 'x y.txt', 'script/序章.ast'];
const MOST_ENTRIES_READ = 8;

interface Item {
  readonly path: string;
  readonly content: Uint8Array | string;
}

/** Lists an archive and reads its first entries. An entry that fails is noted by its message. */
async function readAll(format: ArchiveFormat, source: ArchiveSource, options: Options): Promise<Item[]> {
  const archive = await format.open(source, options);
  const items: Item[] = [];
  for (const entry of archive.entries.slice(0, MOST_ENTRIES_READ)) {
    const content = await archive.read(entry).catch(asOutcome);
    if (content instanceof Uint8Array && content.length !== entry.size) {
      throw new Error(`an entry of ${entry.size} bytes was read as ${content.length}`);
    }
    if (!archive.get(entry.path)) throw new Error('a listed entry is not found by its path');
    items.push({ path: entry.path, content: content instanceof CodecError ? content.message : content });
  }
  await archive.close();
  return items;
}

/** Cuts the input into entries. Both sides write the same archive, which holds them. */
export async function checkCreate(
  sides: Sides<ArchiveFormat>,
  trial: Case,
  random: Random,
): Promise<Outcome<Uint8Array>> {
  const { input, options } = trial;
  const contents = new Map<string, Uint8Array>();
  // A NARC without names finds a member by its number.
  const nextPath = (): string => (options.names === false ? String(contents.size) : pick(NAMES, random));
  for (let left = random(5); left > 0; left--) contents.set(nextPath(), input.slice(random(input.length + 1)));
  const create = async (format: ArchiveFormat): Promise<Uint8Array> => {
    const builder = format.create(options);
    for (const [path, content] of contents) builder.set(path, content);
    return builder.bytes();
  };
  const file = agree(
    'create',
    await create(sides.node).catch(asOutcome),
    await create(sides.portable).catch(asOutcome),
  );
  if (file instanceof CodecError) return file;
  const archive = await sides.node.open(file, sharedOptions(options, sides.node.options.decode));
  if (archive.entries.length !== contents.size) throw new Error('the round trip changed the number of entries');
  for (const [path, content] of contents) {
    const read = await archive.read(path);
    if (!same(read, content)) throw new Error(`the round trip of ${path} gave ${describe(read)}`);
  }
  return file;
}

/** One side gets the bytes, and the other now and then a reader that answers short. Whatever opens is rebuilt. */
export async function checkOpen(sides: Sides<ArchiveFormat>, trial: Case, random: Random): Promise<Outcome<Item[]>> {
  const { input, options } = trial;
  const read = (offset: number, length: number): Uint8Array => {
    if (offset < 0 || offset + length > input.length) throw new Error('a read went outside the source');
    return input.subarray(offset, offset + 1 + random(length));
  };
  const source = random(16) ? input : { size: input.length, read };
  const node = await readAll(sides.node, input, options).catch(asOutcome);
  if (!(node instanceof CodecError)) await checkRebuild(random(2) ? sides.node : sides.portable, trial, random);
  return agree('open', node, await readAll(sides.portable, source, options).catch(asOutcome));
}
