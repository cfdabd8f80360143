// `createArchive`: a builder that puts back every layer that `from` was opened through.
import type { Archive, ArchiveBuilder, ArchiveFormat } from '@x/archive';
import { builderOver, insideOf, type Writer } from '@x/archive/builder';
import { LAYERED } from '@x/archive/create';
import type { Plan } from '@x/archive/plan';
import { transferToBytes } from '@x/archive/transfer';
import { CodecError, givenOptions, invalidArgument, readOptions } from '@x/contract';
import { formatOf, type Options, type Table, UMBRELLA } from '../table';
import { hopOf, type Nest, route } from './member';
import type { Root } from './open';
import { builderFor, changesIn, rebuild } from './rebuild';
import { originalOf, type Wrap, wrap } from './rewrap';
import type { LayerCreateOptions, Wrapping } from './types';

type Warn = LayerCreateOptions['onWarning'];

function readWraps(formats: Table, wrapping: Wrapping | readonly Wrapping[]): Wrap[] {
  return [wrapping].flat().map((layer) => {
    if (typeof layer?.format !== 'string')
      throw invalidArgument(UMBRELLA, 'wrap', '{ format, options } or a list of them', layer);
    const codec = formatOf(formats, 'codec', layer.format);
    if (!codec.encode) throw new CodecError('UNSUPPORTED', codec.id, 'this format can only be decoded');
    const given = givenOptions(codec.id, layer.options) as Options;
    readOptions(codec.id, given, codec.options.encode);
    return { codec, given };
  });
}

/** The writer of an archive that was opened with `deep`. */
function deepWriter(root: Nest, from: Archive, options: Options, onWarning: Warn): Writer {
  const format = root.format.id;
  const writers = new Map([[root, insideOf(builderFor(root, options)).writer]]);
  /** The writer of the archive that holds `path`, and the path in that. */
  const locate = (path: string): { writer: Writer; nest: Nest; prefix: string; rest: string } => {
    const place = route(root, path);
    const writer = writers.get(place.nest) ?? insideOf(builderFor(place.nest, {})).writer;
    writers.set(place.nest, writer);
    return { writer, ...place };
  };
  const isArchive = (path: string): boolean => {
    const { nest, rest } = route(root, path);
    return hopOf(nest, rest, true) !== undefined;
  };
  const keyOf = (path: string): string => {
    const { writer, nest, prefix, rest } = locate(path);
    // The paths inside an archive start with its path as it is stored.
    return prefix + (hopOf(nest, rest, true)?.entry.path ?? writer.keyOf(rest));
  };
  return {
    format,
    from,
    keyOf,
    isArchive,
    check(item, given) {
      const { writer, rest } = locate(item.path);
      writer.check({ ...item, path: writer.keyOf(rest) }, given);
    },
    holdsFolder(path) {
      const { writer, rest } = locate(path);
      return isArchive(path) || writer.holdsFolder(rest);
    },
    compareChildren: writers.get(root)?.compareChildren,
    async plan(items, work) {
      return insideOf(await rebuild(root, items, '', options, { signal: work.signal, onWarning })).plan(work);
    },
    changes: (items, signal) => changesIn(root, items, '', signal),
  };
}

/** The greatest of `least` and the alignments of the entries. `undefined` if there is none of either. */
function greatestAlignment({ entries }: Archive, least = 0): number | undefined {
  return (
    entries.reduce((most, { attributes }) => Math.max(most, Number(attributes.alignment ?? 0)), least) || undefined
  );
}

/** `writer`, with compression around what it writes. */
function wrapped(writer: Writer, wraps: readonly Wrap[], root: Root | undefined, onWarning: Warn): Writer {
  const isAsItWas =
    wraps.length === root?.steps.length &&
    wraps.every(({ codec, given }, index) => codec.id === root.steps[index].codec.id && !Object.keys(given).length);
  return {
    ...writer,
    async plan(items, work): Promise<Plan> {
      const plan = await writer.plan(items, work);
      if (root && isAsItWas && plan.isOriginal) {
        return { size: root.stored.size, pieces: [], background: root.stored, isOriginal: true };
      }
      const plain = await transferToBytes(writer.format, plan, { ...work, maxOutputSize: Infinity });
      const { alignment } = plan;
      const old = root?.nest.archive ?? writer.from;
      const wholeAlignment = old?.format === writer.format ? greatestAlignment(old, alignment) : alignment;
      const rewrapping = { alignment, wholeAlignment, warn: (message: string) => onWarning?.(message) };
      const bytes = wrap(plain, wraps, rewrapping, root && (await originalOf(root)));
      return { size: bytes.length, head: bytes as Plan['head'], pieces: [] };
    },
  };
}

function writerOf(format: ArchiveFormat, root: Root | undefined, options: Options, onWarning: Warn): Writer {
  const { from, ...rest } = options;
  if (root?.nest.members.size) return deepWriter(root.nest, from as Archive, rest, onWarning);
  if (root) return insideOf(builderFor(root.nest, rest, onWarning)).writer;
  return insideOf(format.create({ ...options, ...('onWarning' in format.options.encode && { onWarning }) })).writer;
}

export function createArchiveWith(
  formats: Table,
  id: string,
  options?: LayerCreateOptions & { from?: Archive },
): ArchiveBuilder {
  const format = formatOf(formats, 'archive', id);
  const { wrap: wrapping, onWarning, ...rest } = givenOptions(id, options);
  readOptions(id, { onWarning }, { onWarning: { type: 'function', help: 'told of what a game may trip over' } });
  const root = rest.from?.format === id ? (rest.from as { [LAYERED]?: Root })[LAYERED] : undefined;
  const wraps =
    wrapping === undefined
      ? (root?.steps.map(({ codec }) => ({ codec, given: {} })) ?? [])
      : readWraps(formats, wrapping);
  const writer = writerOf(format, root, rest, onWarning);
  return builderOver(wraps.length ? wrapped(writer, wraps, root, onWarning) : writer);
}
