import { expect, test } from 'vitest';
import { objectionTo } from '../../launcher/node-version.mjs';
import { npmCommand } from '../../launcher/workspace.mjs';

test.each([
  ['18.20.8', false, false],
  ['20.5.1', false, false],
  ['20.6.0', true, false],
  ['20.18.3', true, false],
  ['20.19.0', true, true],
  ['21.7.3', true, false],
  ['22.11.0', true, false],
  ['22.12.0', true, true],
  ['24.0.0', true, true],
])('Node %s builds: %s; runs the tests: %s', (version, builds, tests) => {
  expect([!objectionTo('build', version), !objectionTo('develop', version)]).toEqual([builds, tests]);
});

test('an objection is one line that names both versions', () => {
  expect(objectionTo('build', '18.20.8')).toBe('Building xcodec needs Node 20.6 or later, and this is Node 18.20.8.');
});

test('on Windows the shell gets one line, since Node 24 warns of separate arguments', () => {
  expect(npmCommand(['pack', 'C:\\My Mods & more', 'E:\\'], 'win32')).toEqual({
    command: 'npm "pack" "C:\\My Mods & more" "E:\\\\"',
    args: [],
    shell: true,
  });
});

test('elsewhere no shell is used', () => {
  expect(npmCommand(['pack', 'a b'], 'linux')).toEqual({ command: 'npm', args: ['pack', 'a b'], shell: false });
});
