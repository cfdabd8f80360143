// How long the command takes to start.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CodecId, encode } from '@x/codecs';
import type { Figure, ProbeContext, Suite } from '../suite';

const COMMAND = fileURLToPath(new URL('../../../../packages/cli/dist/xcodec.js', import.meta.url));
const FORMATS: readonly CodecId[] = ['yaz0', 'lz4', 'lz10', 'prs', 'gzip', 'zstd', 'lzo1x', 'brotli'];
const PLAIN_SIZE = 0x4000;
const ROUNDS = 15;

function millisecondsOf(args: readonly string[]): number {
  // Extra certificates slow every start of Node alike, which would flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - started;
}

function measureStart({ files, folder }: ProbeContext): Figure[] {
  const plain = files[0].data.subarray(0, PLAIN_SIZE);
  const output = join(folder, 'output');
  // The names say nothing, so each format is found by its content.
  const inputs = FORMATS.map((_, index) => join(folder, String(index)));
  for (const [index, format] of FORMATS.entries()) writeFileSync(inputs[index], encode(format, plain));
  let node = Infinity;
  const best = FORMATS.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    node = Math.min(node, millisecondsOf(['-e', '0']));
    for (const [index, input] of inputs.entries()) {
      best[index] = Math.min(best[index], millisecondsOf([COMMAND, 'decompress', input, '-o', output]));
      if (!readFileSync(output).equals(plain)) throw new Error(`${FORMATS[index]} decoded to the wrong bytes`);
      rmSync(output);
    }
  }
  const atMost = Math.floor(1.5 * node + 30);
  return [
    { title: '`node -e 0`', value: node, unit: 'ms' },
    ...FORMATS.map((format, index) => ({ title: `decompress ${format}`, value: best[index], unit: 'ms', atMost })),
  ];
}

export const suite: Suite = {
  title: 'The command',
  notes:
    `\`xcodec decompress\` as a whole process, on 16 KiB of plain data whose format it has to detect: the best of ${ROUNDS} ` +
    'turns. The bound is 1.5 times `node -e 0`, plus 30 ms.',
  probes: [{ id: 'command-start', run: measureStart }],
};
