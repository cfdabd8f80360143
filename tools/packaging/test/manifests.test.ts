import { describe, expect, test } from 'vitest';
import { publicPackages } from '../src/packages';

describe.each(publicPackages())('$name', ({ scripts, exports, typesVersions }) => {
  test('is built before npm packs it', () => {
    expect(scripts.prepack).toBe('node ../../tools/run.mjs build');
  });

  // That resolution ignores `exports`. One pattern serves every subpath, as long as each is built under its own name.
  test.runIf(exports)('has types for every subpath under moduleResolution node10', () => {
    expect(typesVersions).toEqual({ '*': { '*': ['dist/*.d.cts', '*'] } });
    for (const [subpath, targets] of Object.entries(exports)) {
      if (subpath === '.' || subpath.endsWith('.json')) continue;
      expect(JSON.stringify(targets)).toContain(`"./dist/${subpath.slice(2)}.cjs"`);
    }
  });
});
