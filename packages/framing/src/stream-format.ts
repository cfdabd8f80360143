import { givenOptions, readOptions } from '@x/contract';

/** The `format` of a stream's options, which is the first of `ids` by default, and the other options, still unchecked. */
export function splitFormat<Id extends string>(ids: readonly Id[], options: { format?: Id } | undefined): [Id, object] {
  const { format, ...rest } = givenOptions(ids[0], options);
  const specs = { format: { type: 'choice', values: ids, default: ids[0], help: 'the container' } } as const;
  return [readOptions(ids[0], { format }, specs).format, rest];
}
