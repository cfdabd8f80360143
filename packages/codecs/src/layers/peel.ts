// Taking the compression off some bytes, layer by layer, within one limit for them all.
import {
  CodecError,
  type CodecFormat,
  type Confidence,
  checkExpansion,
  checkLimit,
  MAX_OUTPUT_SIZE,
  show,
} from '@x/contract';
import { decodeMeasured, isFill, type Lender } from '../embedded';
import { type Candidate, extensionOf } from '../rank';
import { bestFormat } from '../recognise';
import { type OfKind, type Options, type Table, UMBRELLA } from '../table';
import type { Wrapper } from './types';

/** Wrappers and archives together. Games stop at four or five; a file that holds itself never does. */
const MAX_LAYERS = 8;
/** No format that states its size packs tighter. Zstandard comes closest, with 128 KiB in 4 bytes. */
const MAX_EXPANSION = 0x10000;

// Unless the caller sets a limit, what lies inside a small file gets less than the usual one, which would take seconds
// to reach. The files of games expand ten times or so.
const FREE_INNER_OUTPUT = 0x8000000;
const INNER_OUTPUT_A_BYTE = 32;

/** One layer of compression. */
export interface Step {
  readonly codec: CodecFormat;
  readonly confidence: Confidence;
  /** What recognition found that it needs. */
  readonly needs: Options;
  /** All that it is decoded with: those, and the caller's. */
  readonly options: Options;
}

/** What holds for all the layers of one file. */
export interface Peeling {
  readonly formats: Table;
  /** The caller's options. Each layer takes those that its format has. */
  readonly given: Options;
  maxOutputSize: number;
  /** What may be decoded inside the outermost layer. */
  readonly innerRoom: number;
  /** The bytes that all the layers have decoded to so far. */
  decoded: number;
}

export interface Peeled {
  /** Outermost first. */
  readonly steps: Step[];
  readonly plain: Uint8Array;
  /** The archive format that `plain` is in, if it is in one. */
  readonly inner?: Candidate<OfKind<'archive'>>;
  /** The compression that `plain` seems to have but that did not come off, and why not. */
  readonly stuck?: { readonly step: Step; readonly error: CodecError };
}

export function startPeeling(formats: Table, fileSize: number, { maxOutputSize, ...given }: Options): Peeling {
  return {
    // What cannot be put back on is not taken off.
    formats: formats.filter(({ directions }) => directions.includes('encode')),
    given,
    maxOutputSize: Number(maxOutputSize ?? MAX_OUTPUT_SIZE.default),
    innerRoom: maxOutputSize === undefined ? FREE_INNER_OUTPUT + INNER_OUTPUT_A_BYTE * fileSize : Infinity,
    decoded: 0,
  };
}

/** Call when the outermost layer is off. Later calls change nothing. */
export function goInside(peeling: Peeling): void {
  peeling.maxOutputSize = Math.min(peeling.maxOutputSize, peeling.decoded + peeling.innerRoom);
}

export function wrappersOf(steps: readonly Step[]): Wrapper[] {
  return steps.map(({ codec, needs }) => ({ format: codec.id, options: needs }));
}

export function checkDepth(layers: number): void {
  if (layers <= MAX_LAYERS) return;
  throw new CodecError('LIMIT', UMBRELLA, `it has more than ${MAX_LAYERS} layers, one inside another`);
}

/** Refuses `more` bytes of output if the layers have no room left for them. */
export function checkRoomFor({ decoded, maxOutputSize }: Peeling, more: number): void {
  checkLimit(UMBRELLA, decoded + more, maxOutputSize);
}

/** Whether an error only shows that the bytes are not what they seemed. */
export function isMisfit(error: unknown): error is CodecError {
  return error instanceof CodecError && error.code !== 'INVALID_ARGUMENT' && error.option !== 'maxOutputSize';
}

/** Runs `work`, and has its error say in which entry it happened. The innermost entry wins. */
export async function within<Result>(path: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!path || !(error instanceof CodecError) || error.path !== undefined) throw error;
    throw Object.assign(error, { path, message: `${error.message}, in ${show(path)}` });
  }
}

export function stepOf(
  { given }: Peeling,
  { format: codec, confidence, options: needs = {} }: Candidate<CodecFormat>,
): Step {
  // Options of text or numbers, such as a byte order, mean different things to different layers.
  const own = Object.entries(given).flatMap(([name, value]) => {
    const spec = codec.options.decode[name];
    if (spec?.type !== 'bytes') return [];
    // A format that cannot pick from a list could decode to wrong bytes with the wrong one of several.
    const values = [value].flat();
    return spec.multiple ? [[name, value]] : values.length === 1 ? [[name, values[0]]] : [];
  });
  return { codec, confidence, needs, options: { ...needs, ...Object.fromEntries(own) } };
}

/** The plain size that the header of `bytes` states, if its format has one. Throws if they cannot expand to that. */
export function statedSize({ codec, needs, options }: Step, bytes: Uint8Array): number | undefined {
  if (!codec.readHeader || Object.keys(needs).length) return undefined;
  const { size } = codec.readHeader(bytes) as { size?: number };
  if (size === undefined || size <= bytes.length) return size;
  checkExpansion(codec.id, size, bytes.length, MAX_EXPANSION);
  try {
    // A decoder makes a closer check of its own before it looks at the limit.
    codec.decode(bytes, { ...options, maxOutputSize: 0 });
  } catch (error) {
    if (!(error instanceof CodecError) || error.option !== 'maxOutputSize') throw error;
  }
  return size;
}

function decodeWhole(peeling: Peeling, step: Step, bytes: Uint8Array, allowsRest: boolean, lend?: Lender): Uint8Array {
  const { codec, options } = step;
  checkRoomFor(peeling, statedSize(step, bytes) ?? 0);
  const maxOutputSize = peeling.maxOutputSize - peeling.decoded;
  try {
    const { plain, consumed } = decodeMeasured(codec, bytes, { ...options, maxOutputSize }, lend);
    if (allowsRest || isFill(bytes.subarray(consumed))) return plain;
    throw new CodecError('CORRUPT', codec.id, `${bytes.length - consumed} bytes follow the stream`, consumed);
  } catch (error) {
    if (error instanceof CodecError && error.option === 'maxOutputSize') checkRoomFor(peeling, maxOutputSize + 1);
    throw error;
  }
}

/** A dictionary that the caller gave may be for another layer. One that does without it must be written without it. */
function decodeLayer(
  peeling: Peeling,
  step: Step,
  bytes: Uint8Array,
  allowsRest: boolean,
  lend?: Lender,
): [Step, Uint8Array] {
  if (Object.keys(step.options).length > Object.keys(step.needs).length) {
    const bare = { ...step, options: step.needs };
    try {
      return [bare, decodeWhole(peeling, bare, bytes, allowsRest, lend)];
    } catch (error) {
      if (!isMisfit(error)) throw error;
    }
  }
  return [step, decodeWhole(peeling, step, bytes, allowsRest, lend)];
}

export interface Place {
  /** The file's name or the entry's path. */
  readonly name?: string;
  /** The layers around it. */
  readonly depth?: number;
  /** Whether other data may follow a stream that has a magic number. In an entry, that data may be more streams. */
  readonly allowsRest?: boolean;
  /** Memory for what the first layer decodes to. */
  readonly lend?: Lender;
}

/** Takes off each layer of compression that is recognised, and that decodes whole. `first` spares a recognition. */
export function peel(
  peeling: Peeling,
  stored: Uint8Array,
  { name = '', depth = 0, allowsRest = false, lend }: Place,
  first = bestFormat(peeling.formats, stored, { name }),
): Peeled {
  const steps: Step[] = [];
  let plain = stored;
  let rest = name;
  for (let found = first; found; found = bestFormat(peeling.formats, plain, { name: rest })) {
    if (found.format.kind === 'archive') return { steps, plain, inner: found as Peeled['inner'] };
    let step = stepOf(peeling, found as Candidate<CodecFormat>);
    try {
      const room = steps.length ? undefined : lend;
      [step, plain] = decodeLayer(peeling, step, plain, allowsRest && step.confidence === 'certain', room);
    } catch (error) {
      if (!isMisfit(error)) throw error;
      return { steps, plain, stuck: { step, error } };
    }
    peeling.decoded += plain.length;
    goInside(peeling);
    checkDepth(depth + steps.push(step));
    rest = rest.slice(0, rest.length - (extensionOf(step.codec, rest)?.length ?? 0));
  }
  return { steps, plain };
}

/** `stored`, and then what each of the steps makes of it. They are known to succeed. */
export function stagesOf(steps: readonly Step[], stored: Uint8Array): Uint8Array[] {
  const stages = [stored];
  for (const { codec, options } of steps) {
    stages.push(codec.decode(stages[stages.length - 1], { ...options, maxOutputSize: Infinity }));
  }
  return stages;
}
