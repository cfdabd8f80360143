// All that touches a codec runs here, off the page's thread.
import { expose } from 'comlink';
import * as archive from './archive';
import * as codec from './codec';
import { makeSample } from './samples';

const jobs = { ...archive, ...codec, makeSample };

export type Jobs = typeof jobs;

expose(jobs);
