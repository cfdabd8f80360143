import { afterAll, describe, expect, it } from 'vitest';
import { caseFromText, caseToText } from '../src/case';
import { startFuzzer } from '../src/fuzzer';

const faulty = new URL('faulty.mjs', import.meta.url).href;
const fuzzer = await startFuzzer({ sides: { node: faulty, portable: `${faulty}?other` }, hangSeconds: 1 });
const fuzz = (target: string) => fuzzer.run({ plan: { target, seed: 1, cases: 500 } });

afterAll(() => fuzzer.close());

describe('the fuzzer', () => {
  it('finds nothing in a sound format', async () => {
    expect(await fuzz('sound')).toMatchObject({ accepted: 500, findings: [] });
  });

  it.each([
    ['throws', 'TypeError'],
    ['differs', 'differs between the back ends'],
    ['changes-input', 'the input was changed'],
    ['loses-data', 'the round trip'],
    ['loops', 'a hang: no answer'],
    ['never-settles', 'a promise never settled'],
  ])('catches a format that %s, and replays the saved case', async (target, message) => {
    const [finding] = (await fuzz(target)).findings;
    expect(finding.message).toContain(message);
    const { findings } = await fuzzer.run({ replay: caseFromText(caseToText(finding.case)) });
    expect(findings[0].message).toContain(message);
  });
});
