import { join, resolve } from 'node:path';
import { temporaryFolder } from '@x/testkit';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('a file content cannot be written by hand, since a builder would refuse it', () => {
  const lines = [
    `import type { Content, FileContent } from ${JSON.stringify(resolve('src/types'))};`,
    'export const kept = (content: FileContent): Content => content;',
    "export const forged: Content = { file: 'a' };",
  ];
  const file = join(temporaryFolder({ 'user.ts': lines.join('\n') }), 'user.ts');
  const program = ts.createProgram([file], { strict: true, types: [] });
  const source = program.getSourceFile(file);
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => source.getLineAndCharacterOfPosition(start).line);
  expect(refused).toEqual([2]);
});
