// Times contenders on a set of files, in turns.

/** What one pass over a set took and made, for each file. */
export interface Pass {
  readonly seconds: number[];
  readonly sizes: number[];
}

/** Runs one pass. The first is not timed: it checks the output, and gets the code compiled. */
export type Contender = (isFirst: boolean) => Pass | Promise<Pass>;

const LEAST_ROUNDS = 3;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** A contender in this process. `check` throws unless `output` is right for the input at `index`. */
export function inProcess(
  inputs: readonly Uint8Array[],
  call: (input: Uint8Array, index: number) => Uint8Array | number,
  check: (output: Uint8Array | number, index: number) => void,
): Contender {
  return (isFirst) => {
    const pass: Pass = { seconds: [], sizes: [] };
    for (const [index, input] of inputs.entries()) {
      const start = performance.now();
      const output = call(input, index);
      pass.seconds.push((performance.now() - start) / 1000);
      pass.sizes.push(typeof output === 'number' ? output : output.length);
      if (isFirst) check(output, index);
    }
    return pass;
  };
}

/** Each contender's mean pass, over as many rounds as fit in `seconds`. */
export async function race(contenders: readonly Contender[], seconds: number): Promise<Pass[]> {
  for (const contender of contenders) await contender(true);
  const passes: Pass[][] = contenders.map(() => []);
  const end = performance.now() + seconds * 1000;
  for (let round = 0; round < LEAST_ROUNDS || performance.now() < end; round++) {
    for (const [i, contender] of contenders.entries()) passes[i].push(await contender(false));
  }
  return passes.map((own) => ({
    seconds: own[0].seconds.map((_, file) => sum(own.map((pass) => pass.seconds[file])) / own.length),
    sizes: own[0].sizes,
  }));
}
