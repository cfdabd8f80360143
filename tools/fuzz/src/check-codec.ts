// What must hold of a codec on any input.
import { CodecError, type CodecFormat } from '@x/contract';
import type { Case } from './case';
import type { Sides } from './library';
import { type Options, type Random, sharedOptions } from './options';
import { asOutcome, attempt, describe, type Outcome, onBoth, same, TWO_LIBRARIES } from './outcome';

const UNTOUCHED = 0xee;

/** Both sides write the same bytes, which decode to the input. */
export function checkEncode(sides: Sides<CodecFormat>, { format, input, options }: Case): Outcome<Uint8Array> {
  const encode = (side: CodecFormat): Uint8Array => side.encode?.(input, options) as Uint8Array;
  const encoded = TWO_LIBRARIES.has(format) ? attempt(() => encode(sides.node)) : onBoth('encode', sides, encode);
  if (encoded instanceof CodecError) return encoded;
  // Ekona's lone flag byte for empty data is written to match it, and does not decode without a header.
  if (options.algorithm === 'ekona' && options.header === false && !input.length) return encoded;
  const decodeOptions = sharedOptions(options, sides.node.options.decode);
  for (const file of TWO_LIBRARIES.has(format) ? [encoded, encode(sides.portable)] : [encoded]) {
    const decoded = onBoth('decode', sides, (side) => side.decode(file, decodeOptions));
    if (!same(decoded, input)) throw new Error(`the round trip of ${input.length} bytes gave ${describe(decoded)}`);
  }
  return encoded;
}

/** `decodeInto` writes what `decode` returns, and nothing else. */
function checkInto(
  sides: Sides<CodecFormat>,
  { input, options }: Case,
  whole: Outcome<Uint8Array>,
  random: Random,
): void {
  const { maxOutputSize: _, ...rest } = options;
  const size = whole instanceof CodecError ? random(4096) : Math.max(0, whole.length + random(4) - 1);
  const outcome = onBoth('decodeInto', sides, (side) => {
    const pool = new Uint8Array(size + 2).fill(UNTOUCHED);
    const result = side.decodeInto?.(input, pool.subarray(1, size + 1), rest);
    return { written: 0, consumed: 0, ...result, pool };
  });
  if (outcome instanceof CodecError) {
    if (whole instanceof CodecError || size < whole.length) return;
    throw new Error(`decodeInto gave ${describe(outcome)}, but decode ${describe(whole)}`);
  }
  const { written, consumed, pool } = outcome;
  if (consumed > input.length) throw new Error(`decodeInto consumed ${consumed} of ${input.length} bytes`);
  if (written > size || pool[0] !== UNTOUCHED || pool.subarray(written + 1).some((byte) => byte !== UNTOUCHED)) {
    throw new Error('decodeInto wrote outside its result');
  }
  if (whole instanceof CodecError || options.partial) return;
  if (!same(pool.subarray(1, written + 1), whole)) throw new Error('decodeInto and decode gave different bytes');
}

async function decodeInChunks(
  format: CodecFormat,
  input: Uint8Array,
  options: Options,
  random: Random,
): Promise<Uint8Array> {
  let position = 0;
  const source = new ReadableStream<Uint8Array>({
    pull(controller) {
      if (position >= input.length) return controller.close();
      const start = position;
      position += 1 + random(random(2) ? 16 : input.length);
      controller.enqueue(input.subarray(start, position));
    },
  });
  const pieces: Uint8Array[] = [];
  const decoder = format.createDecodeStream?.(options) as TransformStream<Uint8Array, Uint8Array>;
  for await (const piece of source.pipeThrough(decoder)) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** However the input is cut, a stream gives the bytes of `decode`, or fails when that does. */
async function checkStream(
  format: CodecFormat,
  trial: Case,
  whole: Outcome<Uint8Array>,
  random: Random,
): Promise<void> {
  const streamed = await decodeInChunks(format, trial.input, trial.options, random).catch(asOutcome);
  if (streamed instanceof CodecError ? whole instanceof CodecError : same(streamed, whole)) return;
  throw new Error(`the stream gave ${describe(streamed)}, but decode ${describe(whole)}`);
}

/** What `identify` names must re-create the file. */
function checkIdentify(sides: Sides<CodecFormat>, input: Uint8Array): void {
  const options = onBoth('identify', sides, (side) => side.identify?.(input));
  if (!options || options instanceof CodecError) return;
  const { encode, decode, options: specs } = sides.node;
  const again = encode?.(decode(input, sharedOptions(options as Options, specs.decode)), options);
  if (!same(again, input)) throw new Error(`identify named ${describe(options)}, which write another file`);
}

/** The costlier calls are made for a share of the cases. */
export async function checkDecode(
  sides: Sides<CodecFormat>,
  trial: Case,
  random: Random,
): Promise<Outcome<Uint8Array>> {
  const { input, options } = trial;
  const { node } = sides;
  const whole = onBoth('decode', sides, (side) => side.decode(input, options));
  if (whole instanceof Uint8Array && whole.length > (options.maxOutputSize as number)) {
    throw new Error(`decode gave ${whole.length} bytes, past maxOutputSize`);
  }
  const share = random(64);
  if (share < 8 && node.decodeInto) checkInto(sides, trial, whole, random);
  if (share >= 8 && share < 12) {
    onBoth('readHeader', sides, (side) => side.readHeader?.(input));
    onBoth('layoutOf', sides, (side) => side.layoutOf?.(input));
  }
  if (share === 12 && node.identify && random(4) === 0) checkIdentify(sides, input);
  if (share === 13 && node.createDecodeStream && random(2) === 0)
    await checkStream(random(2) ? node : sides.portable, trial, whole, random);
  return whole;
}
