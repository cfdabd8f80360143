// docs/formats.md is this test's snapshot. After changing a `formats` table, rewrite it with `pnpm test -u`.
import { formats } from '@x/codecs';
import { expect, test } from 'vitest';
import manifest from '../../codecs/package.json';
import { optionRows } from '../src/option-rows';
import { syntaxOf } from '../src/values';

const INTRODUCTION = `# Formats

Every format and its options. An id is what \`encode\`, \`decode\` and the command's \`-f\` take. An option has the same name
in the library and after \`-O\`. Each package's README says which games use its formats, and has the options that only
code can pass, such as callbacks.

"Detected" means that [\`detect\`](api.md#detection) can report the format. \`0..\` is any integer from 0. \`HEX | @FILE\` is
a \`Uint8Array\` in the library, and \`TEXT,TEXT...\` an array of strings. Every codec also takes
[\`maxOutputSize\`](api.md#limits) when reading.

This page is generated from the \`formats\` table: run \`pnpm test -u\` in \`packages/cli\` to rewrite it.
`;

const code = (text) => (text === undefined || text === '' ? '' : `\`${text}\``);
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
const table = (header, rows) => row(header) + row(header.map(() => '---')) + rows.map(row).join('');
const yes = (holds) => (holds ? 'yes' : '');
const optionsOf = (format) => optionRows(format).filter(({ name }) => name !== 'maxOutputSize');

function overview(format, folder) {
  return [
    optionsOf(format).length ? `[${code(format.id)}](#${format.id})` : code(format.id),
    format.title + (format.kind === 'archive' ? ', an archive' : ''),
    `[${code(`@x/${folder}`)}](../packages/${folder}/README.md)`,
    format.extensions.map(code).join(' '),
    yes(format.directions.includes('encode')),
    yes(format.detect),
    yes(format.createDecodeStream || format.kind === 'archive'),
  ];
}

function section(format) {
  const rows = optionsOf(format).map(({ name, spec, only }) => [
    code(name),
    { '': 'both', read: 'reading', write: 'writing' }[only],
    code(syntaxOf(spec)),
    code(spec.default),
    spec.help,
  ]);
  return rows.length ? `\n## ${format.id}\n\n${table(['option', 'for', 'takes', 'default', 'meaning'], rows)}` : '';
}

test('docs/formats.md agrees with the table', async () => {
  const folders = new Map();
  for (const name of Object.keys(manifest.dependencies)) {
    const folder = name.replace('@x/', '');
    for (const { id } of (await import(`../../codecs/dist/${folder}.js`)).formats) folders.set(id, folder);
  }
  const header = ['id', 'format', 'package', 'extensions', 'written', 'detected', 'streamed'];
  const rows = formats.map((format) => overview(format, folders.get(format.id)));
  const page = `${INTRODUCTION}\n${table(header, rows)}${formats.map(section).join('')}`;
  await expect(page).toMatchFileSnapshot('../../../docs/formats.md');
});
