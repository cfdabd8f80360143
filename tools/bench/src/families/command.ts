// The command, as whole processes.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CodecId, encode } from '@x/codecs';
import type { Family } from '../family';
import { type Contender, race } from '../race';

const COMMAND = fileURLToPath(new URL('../../../../packages/cli/dist/xcodec.js', import.meta.url));
const FORMATS: readonly CodecId[] = ['yaz0', 'lz4', 'zstd'];
const PLAIN_SIZE = 0x4000;

/** Times one run of Node. `after` checks the result and clears it away. */
function nodeRun(args: readonly string[], after?: () => void): Contender {
  // Extra certificates slow every start of Node.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  return () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, { env });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
    after?.();
    return { seconds: [seconds], sizes: [] };
  };
}

export const family: Family = {
  async measure({ sets, folder, seconds }) {
    const plain = Buffer.concat(sets.plain(), PLAIN_SIZE);
    const output = join(folder, 'output');
    const contenders = FORMATS.map((format, index) => {
      // The name says nothing, so the format is found by its content.
      const input = join(folder, String(index));
      writeFileSync(input, encode(format, plain));
      return nodeRun([COMMAND, 'decompress', input, '-o', output], () => {
        if (!readFileSync(output).equals(plain)) throw new Error(`${format} decoded to the wrong bytes`);
        rmSync(output);
      });
    });
    const titles = ['`node -e 0`', ...FORMATS.map((format) => `decompress 16 KiB of \`${format}\``)];
    const passes = await race([nodeRun(['-e', '0']), ...contenders], seconds);
    return {
      caption: 'Whole processes.',
      rows: [['job', 'ms'], ...passes.map((pass, i) => [titles[i], (pass.seconds[0] * 1000).toFixed(0)])],
    };
  },
};
