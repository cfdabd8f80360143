import { afterAll, describe, expect, it } from 'vitest';
import { caseToText } from '../src/case';
import { startFuzzer } from '../src/fuzzer';

const CASES = 1000;
const fuzzer = await startFuzzer();

afterAll(() => fuzzer.close());

describe('mutated input', () => {
  it.each(fuzzer.targets)('gives %s a CodecError, or the same result on both back ends', async (target) => {
    const { accepted, refused, findings } = await fuzzer.run({ plan: { target, seed: 1, cases: CASES } });
    expect(findings.map((finding) => `${finding.message}\n${caseToText(finding.case)}`)).toEqual([]);
    expect(accepted + refused).toBe(CASES);
    expect(accepted).toBeGreaterThan(0);
  });
});
