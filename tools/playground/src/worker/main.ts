// All that touches a codec runs here, off the page's thread.
import { expose } from 'comlink';
import * as archive from './archive';
import { snapshot } from './blobs';
import * as codec from './codec';
import { failureOf } from './failure';
import * as rom from './rom';
import { makeSample } from './samples';

// Detection tries each format on each entry, and most of its time would go on the stack traces of their errors.
Error.stackTraceLimit = 0;

const jobs = { ...archive, ...codec, ...rom, makeSample, snapshot };

export type Jobs = typeof jobs;

function withFailures(job: (...args: never[]) => unknown): typeof job {
  return async (...args) => {
    try {
      return await job(...args);
    } catch (error) {
      throw failureOf(error);
    }
  };
}

expose(Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, withFailures(job)])));
