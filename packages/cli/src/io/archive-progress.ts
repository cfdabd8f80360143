import type { Progress } from '@x/archive';
import type { Flags } from '../flags';
import type { Gauge } from './gauge';
import { showsProgress, withProgress } from './reporter';

/** Shows the progress that an archive's long work reports. */
export function withArchiveProgress<Result>(
  flags: Flags,
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const gauge: Gauge = { label: '', done: 0 };
  return withProgress(showsProgress(flags), gauge, () =>
    work(({ path, bytes, totalBytes }) => Object.assign(gauge, { label: path, done: bytes, total: totalBytes })),
  );
}
