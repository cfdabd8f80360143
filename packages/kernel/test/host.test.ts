import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { acquire, backend, instantiate, withBackend } from '../src/host';
import kernel from './probe.kernel.ts?compiled';

const MIB = 1 << 20;
const isWasm = ({ run }) => String(run.load8).includes('[native code]');

afterEach(() => vi.unstubAllGlobals());

describe('the two back ends', () => {
  const instances = ['wasm', 'js'].map((name) => withBackend(name, () => instantiate('test', kernel, 4096)));

  it('are really two', () => {
    expect(instances.map(isWasm)).toEqual([true, false]);
    expect([backend(), withBackend('js', backend)]).toEqual(['wasm', 'js']);
  });

  it.each(['multiply', 'rotateLeft', 'leadingZeros', 'trailingZeros', 'below', 'least', 'greatest'])(
    'agree on %s',
    (name) => {
      const check = (a, b) => {
        const [wasm, js] = instances.map(({ run }) => Number(run[name](a, b)));
        expect(js).toBe(wasm);
      };
      fc.assert(fc.property(fc.integer(), fc.integer(), check), { seed: 1, examples: [[0, 0]] });
    },
  );

  it('copy a match as a byte loop would, at every short distance and length', () => {
    for (const { run, bytes } of instances) {
      for (let distance = 1; distance <= 34; distance++) {
        for (let length = 1; length <= 70; length++) {
          const expected = Array.from({ length: distance + length }, (_, i) => (i % distance) + 1);
          bytes.fill(0).set(expected.slice(0, distance), 2000);
          run.copyMatch(2000 + distance, distance, length);
          expect(bytes.subarray(2000, 2000 + expected.length).join()).toBe(expected.join());
          expect(run.matchLength(2000, 2000 + distance, length)).toBe(length);
        }
      }
    }
  });
});

describe('the host', () => {
  it('runs JavaScript where WebAssembly is missing or forbidden', async () => {
    const forbidden = class {
      constructor() {
        throw new Error('refused by the content security policy');
      }
    };
    for (const replacement of [undefined, { Module: forbidden }]) {
      vi.resetModules();
      const host = await import('../src/host');
      vi.stubGlobal('WebAssembly', replacement);
      const instance = host.acquire('test', { ...kernel, module: undefined }, 4096);
      expect([isWasm(instance), instance.run.multiply(6, 7), host.backend()]).toEqual([false, 42, 'js']);
      vi.unstubAllGlobals();
    }
  });

  it('says js when WebAssembly compiles but gets no memory, before and after a kernel has run', async () => {
    const { Module, Instance } = WebAssembly;
    const Memory = class {
      constructor() {
        throw new RangeError('could not allocate memory');
      }
    };
    for (const hasRun of [false, true]) {
      vi.resetModules();
      const host = await import('../src/host');
      if (hasRun) expect([isWasm(host.instantiate('test', kernel, 4096)), host.backend()]).toEqual([true, 'wasm']);
      vi.stubGlobal('WebAssembly', { Module, Instance, Memory });
      if (hasRun) expect(isWasm(host.instantiate('test', kernel, 4096))).toBe(false);
      expect(host.backend()).toBe('js');
      expect(() => host.withBackend('wasm', () => host.acquire('test', kernel, 4096))).toThrow('ran as js');
      vi.unstubAllGlobals();
    }
  });

  it('runs a large memory as WebAssembly', () => {
    expect(isWasm(instantiate('test', kernel, 20 * MIB))).toBe(true);
  });

  it('reads a kernel from ASCII, with or without Buffer', () => {
    expect(kernel.wasm).toMatch(/^[0-9a-f]+$/);
    vi.stubGlobal('Buffer', undefined);
    const instance = instantiate('test', { ...kernel, module: undefined }, 4096);
    vi.unstubAllGlobals();
    expect(isWasm(instance)).toBe(true);
  });

  it('shares an instance between calls, but keeps no more than 32 MiB', () => {
    const [first, second] = [{ ...kernel }, { ...kernel }];
    const kept = acquire('test', first, 20 * MIB);
    expect(acquire('test', first, MIB) === kept).toBe(true);
    expect(acquire('test', first, 40 * MIB).bytes.length).toBe(40 * MIB);
    expect(acquire('test', first, MIB) === kept).toBe(true);
    acquire('test', second, 20 * MIB);
    expect(acquire('test', first, MIB) === kept).toBe(false);
  });

  it('refuses memory that addresses cannot reach', () => {
    expect(() => acquire('test', kernel, 2 ** 31)).toThrow(expect.objectContaining({ code: 'LIMIT' }));
  });
});
