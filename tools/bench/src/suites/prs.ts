import { compress, decompress, decompressedSize } from '@x/prs';
import { decodeJob, encodeJob } from '../jobs';
import type { Suite } from '../suite';

const decode = (data: Uint8Array): Uint8Array => decompress(data);

export const suite: Suite = {
  title: 'PRS',
  jobs: [
    decodeJob({
      id: 'prs-decode',
      title: 'PRS decode',
      encode: compress,
      decode,
      recorded: { 'prs-rs': { speed: 410 } },
      targets: [
        { kind: 'floor', peer: 'prs-rs', speed: 1.2, on: 'reference' },
        { kind: 'goal', peer: 'prs-rs', speed: 2 },
      ],
    }),
    {
      id: 'prs-size',
      title: 'PRS size without decoding',
      recorded: { 'prs-rs': { speed: 660 } },
      targets: [{ kind: 'floor', peer: 'prs-rs', speed: 1.2, on: 'reference' }],
      prepare({ data }) {
        const input = compress(data);
        return {
          amount: data.length,
          input,
          ours: () => decompressedSize(input),
          // An outside command writes the size as text.
          check(output) {
            if (Number(String(output)) !== data.length) throw new Error(`the size is not ${output}`);
            return undefined;
          },
        };
      },
    },
    encodeJob({
      id: 'prs-fast',
      title: 'PRS `fast`',
      chartLabel: 'fast',
      encode: (data) => compress(data, { level: 'fast' }),
      decode,
    }),
    encodeJob({
      id: 'prs-default',
      title: 'PRS `default`',
      chartLabel: 'default',
      encode: compress,
      decode,
      recorded: { 'prs-rs': { speed: 33, size: 1_368_120 } },
      targets: [
        { kind: 'floor', peer: 'prs-rs', speed: 1.2, size: 'smaller', on: 'reference' },
        { kind: 'goal', peer: 'prs-rs', speed: 2, size: 'smaller' },
      ],
    }),
    encodeJob({
      id: 'prs-max',
      title: 'PRS `max`',
      chartLabel: 'max',
      encode: (data) => compress(data, { level: 'max' }),
      decode,
      // newserv takes two seconds a megabyte.
      maxSize: 4e6,
      recorded: { newserv: { speed: 0.46, size: 1_331_724 } },
      targets: [{ kind: 'floor', peer: 'newserv', speed: 20, bytes: 1_331_724 }],
    }),
  ],
};
