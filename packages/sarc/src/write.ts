import type { ArchiveBuilder } from '@x/archive';
import { checkAlignment } from '@x/archive/alignment';
import { createBuilder, differs, originOf, splitCreateOptions } from '@x/archive/create';
import type { Draft, DraftFile } from '@x/archive/draft';
import { pathFault } from '@x/archive/folder-tree';
import { withSlashes } from '@x/archive/name-table';
import { checkArchiveSize, type Plan } from '@x/archive/plan';
import { createPause } from '@x/archive/progress';
import { placeAsBefore } from '@x/archive/rebuild';
import { readBytes } from '@x/archive/source';
import type { Origin } from '@x/archive/view';
import { viewOf } from '@x/bitio';
import { readOptions } from '@x/contract';
import { alignmentByRules } from './alignment-rules';
import {
  DEFAULT_ALIGNMENT,
  DEFAULT_MULTIPLIER,
  ENTRY_SIZE,
  FORMAT,
  MOST_KEPT_ALIGNMENT,
  SIZE_FIELD,
  START_FIELD,
  TABLE_START,
} from './constants';
import { hashInPath, pathOfHash } from './hash';
import { ATTRIBUTES, CREATE_OPTIONS, type CreateOptions, type Settings } from './options';
import type { Layout } from './read';
import { writeAnew } from './tables';

/**
 * No game is known to align all its files to more. When the original's all are, that is because of their kinds, and
 * says nothing of a new file.
 */
const MOST_INHERITED_ALIGNMENT = 256;

/** Kinds of file that mark an archive as one of Breath of the Wild. */
const BOTW_FILE =
  /\.(bxml|bgdata|bgsvdata|baiprog|bgparamlist|bmodellist|bphysics|agstats|sbactorpack|sbfres|smubin|ssarc)$/;

function normalize(path: string): string {
  const slashed = withSlashes(path);
  const hash = hashInPath(slashed);
  return hash === undefined ? slashed : pathOfHash(hash);
}

const alignmentIn = ({ alignment }: DraftFile['attributes']): number => Number(alignment ?? 1);

/** The alignment that each file is known to need. It leaves out what an old file has only by its offset. */
async function needsOf(
  files: readonly DraftFile[],
  { alignment, keptAlignment, alignmentRules, byteOrder }: Settings,
  signal: AbortSignal | undefined,
): Promise<Map<DraftFile, number>> {
  const pause = createPause(signal);
  const needs = new Map<DraftFile, number>();
  for (const file of files) {
    // A replaced file keeps the old one's alignment, which is what its game gave that kind of file.
    const rules = alignmentRules ?? (file.original ? 'botw' : 'safe');
    const least = file.isChanged ? Math.max(alignment, await alignmentByRules(file, rules, byteOrder)) : keptAlignment;
    needs.set(file, Math.max(least, alignmentIn(file.attributes)));
    await pause();
  }
  return needs;
}

/** For the same paths: the original's tables, with only offsets and the size changed. */
async function patch(alignments: Map<DraftFile, number>, original: Origin<Layout>, isLittle: boolean): Promise<Plan> {
  const { source, layout } = original;
  const files = [...alignments.keys()];
  const { placement, tailSize } = placeAsBefore(files, original, {
    start: layout.dataStart,
    mostKept: MOST_KEPT_ALIGNMENT,
    needOf: (file) => alignments.get(file) as number,
  });
  const size = placement.end;
  checkArchiveSize(FORMAT, size);
  const head = await readBytes(FORMAT, source, 0, layout.dataStart);
  const view = viewOf(head);
  // Bytes that followed the size that the original declared still follow it.
  const undeclared = Math.max(0, Math.min(tailSize, source.size - view.getUint32(SIZE_FIELD, isLittle)));
  view.setUint32(SIZE_FIELD, size - undeclared, isLittle);
  for (const [index, file] of files.entries()) {
    const at = TABLE_START + index * ENTRY_SIZE + START_FIELD;
    const start = placement.offsetOf(file) - layout.dataStart;
    view.setUint32(at, start, isLittle);
    view.setUint32(at + 4, start + file.size, isLittle);
  }
  return { size, head, pieces: placement.pieces };
}

function warn({ source, entries }: Origin, size: number, onWarning: (message: string) => void): void {
  if (size <= source.size || !entries.some(({ path }) => BOTW_FILE.test(path))) return;
  onWarning(
    `the archive grew from ${source.size} to ${size} bytes; Breath of the Wild may crash unless its resource size table (RSTB) is raised to match`,
  );
}

/**
 * Returns a builder of a SARC archive: empty, or with the files, alignments and options of `from`. Its `set` takes the
 * attribute `alignment`.
 * @throws `INVALID_ARGUMENT` for a bad option.
 * @example
 * const edited = await createArchive({ from: archive }).set('InitModel.byml', bytes).bytes();
 */
export function createArchive(options?: CreateOptions): ArchiveBuilder {
  const { given, inherited, from } = splitCreateOptions(FORMAT, options);
  const { alignment, alignmentRules, onWarning } = readOptions(FORMAT, given, CREATE_OPTIONS);
  checkAlignment(FORMAT, alignment);
  const old = originOf<Layout>(FORMAT, from)?.layout;
  const chosen = { ...inherited, ...given };
  const { byteOrder = 'little', nameEncoding = 'utf-8', leadingSlash = false, storeNames = true } = chosen;
  const changesByteOrder = differs(given, inherited, ['byteOrder']);
  // The sign of the hash goes with the console, and so with the byte order.
  const signedHash = (changesByteOrder ? given : chosen).signedHash ?? byteOrder === 'little';
  const wasSigned = inherited.signedHash ?? inherited.byteOrder === 'little';
  const changesBytes = old?.encoding !== undefined && (nameEncoding !== old.encoding || signedHash !== wasSigned);
  const changesHashes = differs(given, inherited, ['hashMultiplier', 'leadingSlash']);
  const keepsNames = !changesBytes && !changesHashes && !differs(given, inherited, ['storeNames']);
  const raisesAlignment = alignment !== undefined && alignment > (inherited.alignment ?? 0);
  const isRestyled = !keepsNames || changesByteOrder || raisesAlignment;
  const usual = Math.min(Math.max(inherited.alignment ?? 1, DEFAULT_ALIGNMENT), MOST_INHERITED_ALIGNMENT);
  const settings: Settings = {
    byteOrder,
    alignment: alignment ?? usual,
    keptAlignment: raisesAlignment ? alignment : 1,
    alignmentRules,
    hashMultiplier: chosen.hashMultiplier ?? DEFAULT_MULTIPLIER,
    signedHash,
    nameEncoding,
    storeNames,
    leadingSlash,
    keepsNames,
    changesHashes,
    keepsSlashes: !differs(given, inherited, ['leadingSlash']),
  };

  const layOut = async (draft: Draft<Layout>, signal: AbortSignal | undefined): Promise<Plan> => {
    const { files, original } = draft;
    const needs = await needsOf(files, settings, signal);
    const alignments = new Map([...needs].map(([file, need]) => [file, Math.max(need, alignmentIn(file.inherited))]));
    const plan =
      original?.hasSamePaths && !isRestyled
        ? await patch(needs, original, byteOrder === 'little')
        : writeAnew(draft, alignments, settings);
    if (original && onWarning) {
      warn(original, plan.size, onWarning);
      if (changesByteOrder && files.some(({ isChanged }) => !isChanged)) {
        onWarning(`the archive is now ${byteOrder}-endian, but the files in it are not converted`);
      }
    }
    const largest = [...(original ? needs : alignments).values()].reduce((a, b) => Math.max(a, b), 1);
    return { ...plan, alignment: largest };
  };
  // The slash counts towards the size of the stored name.
  const faultOf = (path: string): string | undefined =>
    pathFault(FORMAT, path, nameEncoding) ?? (leadingSlash ? pathFault(FORMAT, `_${path}`, nameEncoding) : undefined);
  return createBuilder<Layout>({ id: FORMAT, attributes: ATTRIBUTES, isRestyled, normalize, faultOf, layOut }, from);
}
