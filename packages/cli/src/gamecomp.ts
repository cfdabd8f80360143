// gamecomp's command line: a filter from standard input to standard output, with its messages and exit codes.
import fs from 'node:fs';
import { type Algorithm, all } from '@x/codecs/dos/gamecomp';
import { describe } from './errors';
import { readWhole, STANDARD, withInput } from './io/input';
import { note } from './io/reporter';
import { print, printData } from './io/stdout';

/** The reverse of our own codes: gamecomp exits 1 for a bad argument, and 2 for a bad id or bad data. */
const BAD_ARGUMENT = 1;
const FAILED = 2;

class Exit extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const readStdin = (): Promise<Uint8Array> => withInput(STANDARD, {}, readWhole);

function listing(algorithm: Algorithm): string {
  const { id, title, options } = algorithm.metadata();
  const lines = Object.entries(options).map(([name, help]) => `  * ${name}: ${help}\n`);
  return `${id}: ${title}\n${lines.join('')}`;
}

function verdicts(data: Uint8Array): string[] {
  return all.flatMap((algorithm) => {
    if (!algorithm.identify) return [];
    const { valid, reason } = algorithm.identify(data);
    return `${algorithm.metadata().id}: ${valid}; ${reason}\n`;
  });
}

function readValue(name: string, path: string): string {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch (error) {
    throw new Exit(BAD_ARGUMENT, `Cannot read ${name} from ${describe(error, path)}`);
  }
}

/** Values stay text, which the library reads as gamecomp does. A bare name leaves the default. */
function optionsOf(algorithm: Algorithm, pairs: readonly string[]): Record<string, string | undefined> {
  const known = Object.keys(algorithm.metadata().options);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [key, value] = pair.split('=') as [string, string?];
      const name = key.replace(/^@/, '');
      if (!known.includes(name)) throw new Exit(BAD_ARGUMENT, `Unknown option: ${name}`);
      return [name, name === key ? value : readValue(name, value ?? '')];
    }),
  );
}

async function act([action, ...pairs]: readonly string[]): Promise<void> {
  if (action === '--formats') return print(all.map(listing).join(''));
  if (action === '--identify') return print(verdicts(await readStdin()).join(''));
  if (!/^[-+]/.test(action)) throw new Exit(BAD_ARGUMENT, `Expected +${action} to encode, or -${action} to decode`);
  const id = action.slice(1);
  const algorithm = all.find((candidate) => candidate.metadata().id === id);
  if (!algorithm) throw new Exit(FAILED, `Invalid format code: ${id}`);
  const options = optionsOf(algorithm, pairs);
  const transform = action.startsWith('+') ? algorithm.obscure : algorithm.reveal;
  if (!transform) throw new Error(`${id} can only be decoded`);
  await printData([transform(await readStdin(), options)]);
}

export async function run(args: readonly string[]): Promise<void> {
  try {
    await act(args);
  } catch (error) {
    const exit = error instanceof Exit ? error : new Exit(FAILED, `ERROR: ${describe(error)}`);
    note({}, exit.message);
    process.exitCode = exit.status;
  }
}
