import type { Flags } from '../flags';
import { print } from '../io/stdout';
import { optionRows } from '../option-rows';
import { settableOptions } from '../options';
import { allFormats, type Format, formatById } from '../registry';
import { toJson } from '../text';
import { syntaxOf } from '../values';

const FOOTNOTE = "\nEvery codec also has maxOutputSize. 'xcodec formats FORMAT' explains each option.\n";

function dataOf(format: Format): object {
  const { id, kind, title, extensions, directions } = format;
  const encode = Object.fromEntries(settableOptions(format, 'encode'));
  const decode = Object.fromEntries(settableOptions(format, 'decode'));
  return { id, kind, title, extensions, directions, detectable: Boolean(format.detect), options: { encode, decode } };
}

function aside(facts: readonly (string | false)[]): string {
  const text = facts.filter(Boolean).join('; ');
  return text && ` (${text})`;
}

function headingOf(format: Format): string {
  const facts = [
    format.kind === 'archive' && 'archive',
    !format.directions.includes('encode') && 'read only',
    format.extensions.join(' '),
  ];
  return `${format.id}: ${format.title}${aside(facts)}\n`;
}

function detailsOf(format: Format): string {
  const options = optionRows(format).map(({ name, spec, only }) => {
    const facts = [only && `to ${only}`, spec.default !== undefined && `default ${spec.default}`];
    return `  -O ${name}=${syntaxOf(spec)}\n        ${spec.help}${aside(facts)}\n`;
  });
  return headingOf(format) + options.join('');
}

function summaryOf(format: Format): string {
  const names = new Set(optionRows(format).map(({ name }) => name));
  names.delete('maxOutputSize');
  const lines = [...names].join(', ').match(/\S.{0,72}(?= |$)/g) ?? [];
  return headingOf(format) + lines.map((line) => `      ${line}\n`).join('');
}

export async function run(ids: string[], flags: Flags): Promise<void> {
  const formats = ids.length ? await Promise.all(ids.map(formatById)) : await allFormats();
  if (flags.json) return print(toJson(formats.map(dataOf)));
  return print(ids.length ? formats.map(detailsOf).join('\n') : formats.map(summaryOf).join('') + FOOTNOTE);
}
