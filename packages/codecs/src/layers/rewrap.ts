// Putting compression back around new plain bytes, as the original had it.
import { readBytes } from '@x/archive/source';
import { equalBytes } from '@x/bitio';
import type { CodecFormat } from '@x/contract';
import { decodeMeasured, isFill } from '../embedded';
import { encodeBy, encodeLike } from '../original';
import { candidateOf } from '../rank';
import { bestFormat } from '../recognise';
import { type Options, type Table, UMBRELLA } from '../table';
import type { Member } from './member';
import { isMisfit, type Step, stagesOf } from './peel';

/** A layer of compression to write, with the options that the caller gave for it. */
export interface Wrap {
  readonly codec: CodecFormat;
  readonly given: Options;
}

type Warn = (message: string) => void;

export interface Rewrapping {
  /** What the contents need of the whole archive's place in memory. */
  readonly alignment?: number;
  /** What all of them need, the old ones too, if that is more. A layer that the original lacks records this. */
  readonly wholeAlignment?: number;
  readonly warn: Warn;
}

/** A format that records the alignment gets it in a new file. An old file's is only raised, and only if it has one. */
function alignmentFor({ codec, given }: Wrap, needed: number | undefined, layout?: Options): Options {
  if (!needed || !('alignment' in codec.options.encode)) return given;
  const isWanted = !layout || (Number(layout.alignment) > 0 && Number(layout.alignment) < needed);
  return isWanted ? { alignment: needed, ...given } : given;
}

/**
 * Compresses `plain` through `wraps`, which are outermost first. Each layer that `original` has too is written like that.
 * Its `stages` are its stored bytes and then what each of its steps makes of them.
 */
export function wrap(
  plain: Uint8Array,
  wraps: readonly Wrap[],
  { alignment, wholeAlignment = alignment, warn }: Rewrapping,
  original?: { steps: readonly Step[]; stages: readonly Uint8Array[] },
): Uint8Array {
  let bytes = plain;
  for (let i = wraps.length - 1; i >= 0; i--) {
    const { codec } = wraps[i];
    const isInnermost = i === wraps.length - 1;
    const needed = isInnermost ? alignment : undefined;
    // A layer that is added or dropped moves the others, so the same codec counts at any place.
    const places = original?.steps.flatMap((step, index) => (step.codec.id === codec.id ? index : [])) ?? [];
    const place = places.includes(i) ? i : places[0];
    const step = original?.steps[place];
    let encoded: { bytes: Uint8Array; warnings: string[]; lost?: string[] };
    if (original && step) {
      const layout = needed
        ? (codec.layoutOf?.(original.stages[place], step.options) as Options | undefined)
        : undefined;
      const given = alignmentFor(wraps[i], needed, layout);
      encoded = encodeLike(codec, bytes, original.stages[place], { decodeOptions: step.options, given });
    } else {
      encoded = encodeBy(codec, bytes, { options: alignmentFor(wraps[i], isInnermost ? wholeAlignment : undefined) });
    }
    for (const message of encoded.warnings) warn(message);
    for (const phrase of encoded.lost ?? []) warn(`the new ${codec.id} layer lacks ${phrase}`);
    bytes = encoded.bytes;
  }
  return bytes;
}

export async function originalOf({ stored, steps }: Member): Promise<{ steps: readonly Step[]; stages: Uint8Array[] }> {
  return { steps, stages: stagesOf(steps, await readBytes(UMBRELLA, stored, 0, stored.size)) };
}

/** The options with which `content` decodes, if it has all of `steps` around it already: those of its outermost layer. */
function optionsIfWrapped(steps: readonly Step[], content: Uint8Array): Options | undefined {
  let bytes = content;
  let outermost: Options | undefined;
  try {
    for (const { codec, needs, options: old } of steps) {
      const found = candidateOf(codec, bytes, bytes.length);
      // A short stream is never more than "possible". With its first byte right and its end in place, that will do.
      if (!found || (found.confidence === 'possible' && !codec.magics)) return undefined;
      // What the old stream needed, such as a byte order, says nothing of this one.
      const options = {
        ...Object.fromEntries(Object.entries(old).filter(([name]) => !(name in needs))),
        ...found.options,
      };
      const { plain, consumed } = decodeMeasured(codec, bytes, options);
      // A few zeros after a number read as an empty stream.
      if (found.confidence !== 'certain' && !(plain.length && isFill(bytes.subarray(consumed)))) return undefined;
      outermost ??= options;
      bytes = plain;
    }
    return outermost;
  } catch (error) {
    if (isMisfit(error)) return undefined;
    throw error;
  }
}

/** The names of the layout options in which a stream that the caller compressed differs from the original's. */
function layoutDifferences(
  { codec, options }: Step,
  old: Uint8Array,
  given: Uint8Array,
  givenOptions: Options,
): string[] {
  const [before, after] = [
    codec.layoutOf?.(old, options) ?? {},
    codec.layoutOf?.(given, givenOptions) ?? {},
  ] as Options[];
  const isSame = (name: string): boolean => {
    if (typeof before[name] === 'object') return after[name] !== undefined;
    // A game that copes with `vramSafe: false` copes with the default. Padding shows only by chance in one file.
    return before[name] === after[name] || (before[name] === false && after[name] === undefined) || name === 'padTo';
  };
  return Object.keys({ ...before, ...after }).filter((name) => !isSame(name));
}

/** Warns of new content that is compressed, but not as the old content was. */
function warnOfCompressed(formats: Table, content: Uint8Array, oldPlain: Uint8Array, id: string, warn: Warn): void {
  const found = bestFormat(formats, content)?.format;
  if (found?.kind !== 'codec' || found === bestFormat(formats, oldPlain)?.format) return;
  warn(`the new content seems to be in ${found.id}, and is now also compressed with ${id}; give the plain data`);
}

/** The bytes to store for a compressed entry's new content, or `undefined` if the stored ones are still right. */
export async function rewrap(
  formats: Table,
  member: Member,
  content: Uint8Array,
  { alignment, warn }: Rewrapping,
): Promise<Uint8Array | undefined> {
  const original = await originalOf(member);
  const { steps, stages } = original;
  if (stages.some((stage) => equalBytes(stage, content))) return undefined;

  let present = 0;
  let options = optionsIfWrapped(steps, content);
  while (!options && ++present < steps.length) options = optionsIfWrapped(steps.slice(present), content);
  if (options) {
    const names = layoutDifferences(steps[present], stages[present], content, options).join(' and ');
    const taken = `the new content is in ${steps[present].codec.id} already and is stored so`;
    if (names) warn(`${taken}, but differs from the old in ${names}; give the plain data to keep that`);
  } else {
    warnOfCompressed(formats, content, stages[present], steps[present - 1].codec.id, warn);
  }

  const wraps = steps.slice(0, present).map(({ codec }) => ({ codec, given: {} }));
  const warnings: string[] = [];
  const bytes = wrap(content, wraps, { alignment, warn: (message) => warnings.push(message) }, original);
  // BLZ's stored form is no layer. Its added zeros would be read back, and loaded by a console, as part of the content.
  const { codec } = steps[0];
  if (present === 1 && codec.checkGuess && !candidateOf(codec, bytes, bytes.length)) {
    warn(
      `it does not shrink in ${codec.id}, so it is stored plain; a DS ROM's tables say so, but no other archive's do`,
    );
    return content;
  }
  for (const message of warnings) warn(message);
  return bytes;
}
