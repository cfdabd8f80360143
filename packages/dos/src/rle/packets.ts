// The encoder of the two formats whose packets are a control byte and then a run's byte or some literals.
import { copyBytes } from '../expand';

export interface PacketLayout {
  readonly maxRun: number;
  readonly maxLiterals: number;
  /** Added to a run's length to make its control byte. */
  readonly runBias: number;
  /** Added to a count of literals to make their control byte. */
  readonly literalBias: number;
}

const MIN_RUN = 3;

/** The most that `size` bytes take when they are written as `pieces` separate pieces. */
export function packetsBound(size: number, pieces: number, { maxLiterals }: PacketLayout): number {
  return size + Math.floor(size / maxLiterals) + pieces;
}

/** Writes `input` as packets at `position`, and returns the position after them. */
export function writePackets(input: Uint8Array, output: Uint8Array, position: number, layout: PacketLayout): number {
  const { maxRun, maxLiterals, runBias, literalBias } = layout;
  const end = input.length;
  for (let from = 0; from < end; ) {
    let run = from;
    while (run + MIN_RUN <= end && (input[run] !== input[run + 1] || input[run] !== input[run + 2])) run++;
    if (run + MIN_RUN > end) run = end;
    while (from < run) {
      const count = Math.min(run - from, maxLiterals);
      output[position++] = count + literalBias;
      copyBytes(output, position, input, from, count);
      position += count;
      from += count;
    }
    if (run === end) break;
    const last = Math.min(end, run + maxRun);
    from += MIN_RUN;
    while (from < last && input[from] === input[run]) from++;
    output[position++] = from - run + runBias;
    output[position++] = input[run];
  }
  return position;
}
