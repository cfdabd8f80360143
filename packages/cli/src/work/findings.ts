import { CodecError } from '@x/bitio';
import { codeOf, describe } from '../errors';
import { nameOf } from '../io/input';
import { UnknownFormat } from '../recognise';
import type { Outcome } from './batch';

/** The outcomes of a batch as `--json` prints them: one record a file, with `error` on those that failed. */
export function findingsOf<Result extends object>(outcomes: readonly Outcome<Result>[]): object[] {
  return outcomes.map((outcome) => {
    const file = nameOf(outcome.source.path);
    if ('result' in outcome) return { file, ok: true, ...outcome.result };
    const { error } = outcome;
    const candidates = error instanceof UnknownFormat ? error.candidates : undefined;
    const format = error instanceof CodecError ? error.format : undefined;
    return { file, ok: false, format, candidates, error: { code: codeOf(error), message: describe(error) } };
  });
}
