// `openArchive`: through any compression around the archive, and with `deep` through all that is inside it.
import type { ArchiveFormat, ArchiveSource } from '@x/archive';
import { abortable } from '@x/archive/abort';
import { LAYERED } from '@x/archive/create';
import { MAX_TABLE_SIZE } from '@x/archive/options';
import { peekBytes, type Reader, toReader } from '@x/archive/source';
import { hex } from '@x/bitio';
import { CodecError, givenOptions, readOptions, SIGNAL, withRemedy } from '@x/contract';
import type { Lender } from '../embedded';
import { rankFormats } from '../rank';
import { formatOf, formatsOfKind, type Options, type Table, UMBRELLA } from '../table';
import { deepView } from './deep-view';
import { Explorer } from './explore';
import { PEEL_OPTIONS } from './inspect';
import type { Member, Nest } from './member';
import { checkDepth, type Peeling, peel, type Step, startPeeling, wrappersOf } from './peel';
import { HEAD_SIZE, sniff } from './sniff';
import type { LayeredArchive, LayerOpenOptions } from './types';

/** The tree behind an archive that has layers. */
export type Root = Member & { readonly nest: Nest };

/** An archive's format, and the compression around it. */
interface Located {
  readonly format: ArchiveFormat;
  readonly steps: readonly Step[];
  /** With any steps: what they decode to. */
  readonly plain?: Uint8Array;
}

const OWN_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...PEEL_OPTIONS,
    deep: { type: 'boolean', help: 'show the archives inside as folders' },
    signal: SIGNAL,
  }) as const)();

function notAnArchive(archives: readonly ArchiveFormat[], head: Uint8Array, steps: readonly Step[]): CodecError {
  const inside = steps.length ? ` inside ${steps.map(({ codec }) => codec.id).join(' and ')}` : '';
  const ids = archives.map(({ id }) => id).join(', ');
  const reason = `expected an archive (${ids})${inside}, found ${hex(head.subarray(0, 8)) || 'no data'}`;
  const error = new CodecError('BAD_MAGIC', UMBRELLA, reason, 0);
  return withRemedy(error, { option: 'format', advice: 'pass `format` to learn what is wrong with it as one' });
}

async function locate(
  peeling: Peeling,
  source: Reader,
  name: string,
  wanted: ArchiveFormat | undefined,
  lend: Lender | undefined,
): Promise<Located> {
  const archives = wanted ? [wanted] : formatsOfKind(peeling.formats, 'archive');
  const head = await peekBytes(UMBRELLA, source, Math.min(source.size, HEAD_SIZE));
  const [direct] = rankFormats(archives, head, source.size, name);
  if (direct && direct.confidence !== 'possible') return { format: direct.format, steps: [] };

  const { found, bytes } = await sniff(peeling.formats, source, name);
  const { steps, plain, stuck } =
    found?.format.kind === 'codec'
      ? peel(peeling, bytes, { name, allowsRest: true, lend }, found)
      : { steps: [], plain: head };
  const inner = steps.length ? rankFormats(archives, plain, plain.length)[0]?.format : undefined;
  if (inner) return { format: inner, steps, plain };
  if (direct) return { format: direct.format, steps: [] };
  if (stuck) throw stuck.error;
  if (!wanted) throw notAnArchive(archives, plain, steps);
  // Its reader then says what is wrong. A codec that is only likely may have been a chance.
  return steps[0]?.confidence === 'certain' ? { format: wanted, steps, plain } : { format: wanted, steps: [] };
}

/** `lend` gives the memory for what the outermost layer decodes to. It is in use until the archive is closed. */
export async function openArchiveWith<Id extends string>(
  formats: Table,
  input: ArchiveSource,
  options?: LayerOpenOptions & { format?: Id },
  lend?: Lender,
): Promise<LayeredArchive<Id>> {
  const {
    format: id,
    deep: isDeep,
    name: givenName,
    dictionary,
    maxOutputSize,
    ...rest
  } = givenOptions(UMBRELLA, options);
  const { signal, maxTableSize = MAX_TABLE_SIZE.default } = rest as { signal?: AbortSignal; maxTableSize?: number };
  const own = readOptions(UMBRELLA, { deep: isDeep, name: givenName, dictionary, maxOutputSize, signal }, OWN_OPTIONS);
  const wanted = id === undefined ? undefined : formatOf(formats, 'archive', id);
  const source = toReader(id ?? UMBRELLA, input);
  const peeling = startPeeling(formats, source.size, { ...rest, ...(dictionary && { dictionary }), maxOutputSize });
  const { format, steps, plain } = await abortable(locate(peeling, source, own.name ?? '', wanted, lend), signal);
  checkDepth(steps.length + 1);

  // One call with a key opens any archive. With `format`, another format's option is a mistake, unless it is for one inside.
  const isForeign = (name: string): boolean =>
    (!wanted || own.deep === true) &&
    !Object.hasOwn(format.options.decode, name) &&
    formatsOfKind(formats, 'archive').some((other) => Object.hasOwn(other.options.decode, name));
  const formatOptions: Options = Object.fromEntries(Object.entries(rest).filter(([name]) => !isForeign(name)));
  const archive = await format.open(plain ?? input, formatOptions);
  const formatId = format.id as Id;
  const wrappers = wrappersOf(steps);
  if (!plain && !own.deep) return { ...archive, format: formatId, wrappers, nested: [] };

  const explorer = new Explorer(peeling, source.size, signal);
  const spot = { prefix: '', depth: steps.length + 1, outer: [] };
  const nest = own.deep
    ? await explorer.explore(format, archive, spot)
    : { format, archive, members: new Map(), formats };
  let isClosed = false;
  const close = async (): Promise<void> => {
    if (isClosed) return;
    isClosed = true;
    explorer.cache.clear();
    await archive.close();
    if (plain) await source.close?.();
  };
  const root: Root = { stored: source, steps, plain: plain ? toReader(UMBRELLA, plain) : source, nest };
  const view = nest.members.size ? deepView(nest, maxTableSize, close) : { ...archive, close, nested: [] };
  return Object.assign(view, { format: formatId, wrappers }, plain || nest.members.size ? { [LAYERED]: root } : {});
}
