import { type OptionSpec, type OptionSpecs, SIGNAL } from '@x/contract';
import type { BaseOpenOptions, WorkOptions } from './types';

export const ON_PROGRESS = { type: 'function', help: 'told of the bytes and files done' } as const satisfies OptionSpec;

export const WORK_OPTIONS = {
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<WorkOptions>;

export const MAX_TABLE_SIZE = {
  type: 'integer',
  default: 67108864,
  help: "most bytes of the archive's tables to load",
} as const satisfies OptionSpecs<BaseOpenOptions>['maxTableSize'];
