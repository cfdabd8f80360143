// Putting compression back around new plain bytes, as the original had it.
import { readBytes } from '@x/archive/source';
import { equalBytes } from '@x/bitio';
import type { CodecFormat } from '@x/contract';
import { decodeMeasured, isFill } from '../embedded';
import { encodeBy, encodeLike } from '../original';
import { candidateOf } from '../rank';
import { type Options, UMBRELLA } from '../table';
import type { Member } from './member';
import { isMisfit, type Step, stagesOf } from './peel';

/** A layer of compression to write, with the options that the caller gave for it. */
export interface Wrap {
  readonly codec: CodecFormat;
  readonly given: Options;
}

export interface Rewrapping {
  /** What the contents need of the whole archive's place in memory. */
  readonly alignment?: number;
  warn(message: string): void;
}

/** A format that records the alignment gets it in a new file. An old file's is only raised, and only if it has one. */
function alignmentFor({ codec, given }: Wrap, needed: number | undefined, layout?: Options): Options {
  if (!needed || !('alignment' in codec.options.encode)) return given;
  const isWanted = !layout || (Number(layout.alignment) > 0 && Number(layout.alignment) < needed);
  return isWanted ? { alignment: needed, ...given } : given;
}

/**
 * Compresses `plain` through `wraps`, which are outermost first. Each layer that `member` has too is written like that.
 * With `member`, `stages` are its stored bytes and then what each of its steps makes of them.
 */
export function wrap(
  plain: Uint8Array,
  wraps: readonly Wrap[],
  { alignment, warn }: Rewrapping,
  original?: { steps: readonly Step[]; stages: readonly Uint8Array[] },
): Uint8Array {
  let bytes = plain;
  for (let i = wraps.length - 1; i >= 0; i--) {
    const { codec } = wraps[i];
    const needed = i === wraps.length - 1 ? alignment : undefined;
    const step = original?.steps[i];
    let encoded: { bytes: Uint8Array; warnings: string[]; lost?: string[] };
    if (original && step?.codec.id === codec.id) {
      const layout = needed ? (codec.layoutOf?.(original.stages[i], step.options) as Options | undefined) : undefined;
      const given = alignmentFor(wraps[i], needed, layout);
      encoded = encodeLike(codec, bytes, original.stages[i], { decodeOptions: step.options, given });
    } else {
      encoded = encodeBy(codec, bytes, { options: alignmentFor(wraps[i], needed) });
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

/** Whether `content` has all of `steps` around it already. */
function isWrappedIn(steps: readonly Step[], content: Uint8Array): boolean {
  let bytes = content;
  try {
    for (const { codec, options } of steps) {
      const found = candidateOf(codec, bytes, bytes.length);
      // A short stream is never more than "possible". With its first byte right and its end in place, that will do.
      if (!found || (found.confidence === 'possible' && !codec.magics)) return false;
      const { plain, consumed } = decodeMeasured(codec, bytes, { ...options, ...found.options });
      if (found.confidence !== 'certain' && !isFill(bytes.subarray(consumed))) return false;
      bytes = plain;
    }
    return true;
  } catch (error) {
    if (isMisfit(error)) return false;
    throw error;
  }
}

/** The bytes to store for a compressed entry's new content, or `undefined` if the stored ones are still right. */
export async function rewrap(
  member: Member,
  content: Uint8Array,
  rewrapping: Rewrapping,
): Promise<Uint8Array | undefined> {
  const original = await originalOf(member);
  const { steps, stages } = original;
  if (stages.some((stage) => equalBytes(stage, content))) return undefined;
  const present = steps.findIndex((_, index) => isWrappedIn(steps.slice(index), content));
  const missing = steps.slice(0, present < 0 ? undefined : present);
  return wrap(
    content,
    missing.map(({ codec }) => ({ codec, given: {} })),
    rewrapping,
    original,
  );
}
