import type { Flags } from '../flags';
import { print } from '../io/stdout';
import { abilityOf, optionRows } from '../option-rows';
import { settableOptions } from '../options';
import { allFormats, type Format, formatById } from '../registry';
import { table, toJson } from '../text';
import { syntaxOf } from '../values';

function dataOf(format: Format): object {
  const { id, kind, title, extensions, directions } = format;
  const encode = Object.fromEntries(settableOptions(format, 'encode'));
  const decode = Object.fromEntries(settableOptions(format, 'decode'));
  return { id, kind, title, extensions, directions, detectable: Boolean(format.detect), options: { encode, decode } };
}

function headingOf(format: Format): string {
  const facts = [format.kind === 'archive' && 'archive', abilityOf(format), format.extensions.join(' ')];
  return `${format.id}: ${format.title} (${facts.filter(Boolean).join('; ')})\n`;
}

function detailsOf(format: Format): string {
  const options = optionRows(format).map(({ name, spec, only }) => {
    const facts = [only && `to ${only}`, spec.default !== undefined && `default ${spec.default}`].filter(Boolean);
    return `  -O ${name}=${syntaxOf(spec)}\n        ${spec.help}${facts.length ? ` (${facts.join('; ')})` : ''}\n`;
  });
  return headingOf(format) + options.join('');
}

function overviewOf(formats: readonly Format[]): string {
  const rows = formats.map((format) => {
    const names = new Set(optionRows(format).map(({ name }) => name));
    names.delete('maxOutputSize');
    return [format.id, format.title, abilityOf(format), format.extensions.join(' '), [...names].join(' ')];
  });
  const hint = "\nEvery codec also takes maxOutputSize. 'xcodec formats FORMAT' explains a format's options.\n";
  return table([['FORMAT', 'TITLE', 'CAN', 'EXTENSIONS', 'OPTIONS'], ...rows]) + hint;
}

export async function run(ids: string[], flags: Flags): Promise<void> {
  const formats = ids.length ? await Promise.all(ids.map(formatById)) : await allFormats();
  if (flags.json) return print(toJson(formats.map(dataOf)));
  return print(ids.length ? formats.map(detailsOf).join('\n') : overviewOf(formats));
}
