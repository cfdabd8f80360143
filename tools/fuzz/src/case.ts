// One trial, and how it is saved for a replay.
import type { Options } from './options';

export interface Case {
  /** `encode` takes plain bytes, and the others an encoded file. */
  readonly action: 'encode' | 'decode' | 'detect';
  readonly format: string;
  readonly input: Uint8Array;
  readonly options: Options;
  /** Seeds the choices that the check makes: which further calls to try, and where to cut chunks. */
  readonly salt: number;
}

export interface Finding {
  readonly message: string;
  readonly case: Case;
}

/** Runs a case, and gives its outcome; `undefined` if it was a finding. */
export type Run = (trial: Case) => Promise<unknown>;

export interface Tally {
  /** Valid files that were encoded and decoded again. */
  roundTrips: number;
  /** Mutants that gave a result. */
  accepted: number;
  /** Mutants that gave a `CodecError`. */
  refused: number;
}

export function caseToText(trial: Case): string {
  const hex = (_key: string, value: unknown): unknown =>
    value instanceof Uint8Array ? { $hex: Buffer.from(value).toString('hex') } : value;
  return `${JSON.stringify(trial, hex, 2)}\n`;
}

export function caseFromText(text: string): Case {
  const bytes = (_key: string, value: { $hex?: string } | null): unknown =>
    value?.$hex === undefined ? value : new Uint8Array(Buffer.from(value.$hex, 'hex'));
  return JSON.parse(text, bytes);
}
