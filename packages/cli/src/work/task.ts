// One synchronous call of a codec, as data that can go to a worker thread.
import type { Options } from '../options';
import { asCodec, formatById } from '../registry';

export interface Results {
  encode: Uint8Array;
  decode: Uint8Array;
  identify: object | undefined;
}

export interface Task<Call extends keyof Results = keyof Results> {
  format: string;
  call: Call;
  data: Uint8Array;
  options?: Options;
}

export async function perform<Call extends keyof Results>(task: Task<Call>): Promise<Results[Call]> {
  const codec = asCodec(await formatById(task.format));
  const result = task.call === 'identify' ? codec.identify?.(task.data) : codec[task.call]?.(task.data, task.options);
  return result as Results[Call];
}

/** A worker's answer. An error's own fields do not survive cloning, so they travel beside it. */
export type Reply = { result: Results[keyof Results] } | { error: Error; fields: object };
