import { CodecError } from '@x/contract';
import { codeOf, describe } from '../errors';
import { NO_FORMAT } from '../io/memory';
import { UnknownFormat } from '../recognise';
import type { Outcome } from './job';

/** The record that `--json` prints for an operand that failed. */
export function failureOf(file: string, error: unknown): object {
  const candidates = error instanceof UnknownFormat ? error.candidates : undefined;
  const format = error instanceof CodecError && error.format !== NO_FORMAT ? error.format : undefined;
  return { file, ok: false, format, candidates, error: { code: codeOf(error), message: describe(error) } };
}

/** The outcomes of a batch as `--json` prints them: one record a file. */
export function findingsOf<Result extends object>(outcomes: readonly Outcome<Result>[]): object[] {
  return outcomes.map((outcome) => {
    const file = outcome.source.path;
    return 'result' in outcome ? { file, ok: true, ...outcome.result } : outcome.finding;
  });
}
