import * as prs from '@x/prs';
import { codecFamily, decodeJobs, type Job } from '../codecs';

function encodeJob(level: prs.Level): Job {
  return {
    title: `PRS \`${level}\``,
    buffers: 'new',
    ours: (input) => prs.compress(input, { level }),
    decode: prs.decompress,
    peers: { 'prs-rs': { program: 'prs-rs', job: 'prs-encode' } },
  };
}

export const family = codecFamily(
  [
    ...decodeJobs('PRS decode', prs, prs.compress, { 'prs-rs': { program: 'prs-rs', job: 'prs-decode' } }),
    encodeJob('default'),
    encodeJob('max'),
  ],
  { name: 'prs', decode: prs.decompress },
);
