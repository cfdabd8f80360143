import { createHash } from 'node:crypto';
import type { Sha1 } from './sha1';

/** Node refuses a single update of 2 GiB. */
const MAX_UPDATE = 0x40000000;

export const sha1: Sha1 = (data) => {
  const hash = createHash('sha1');
  for (let done = 0; done < data.length; done += MAX_UPDATE) hash.update(data.subarray(done, done + MAX_UPDATE));
  return hash.digest();
};
