// A form for any format's options, made from their specs.
import { parseHex } from '@x/archive/hex';
import type { OptionSpec, OptionSpecs } from '@x/contract';
import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Problem } from './widgets';

const BOOLEANS = [true, false];

const choicesOf = ({ type, values }: OptionSpec): readonly unknown[] =>
  type === 'boolean' ? BOOLEANS : (values ?? []);

/** Text that is no value of the option's type is passed on as it is, for the codec to refuse in its own words. */
function parseValue(name: string, spec: OptionSpec, text: string): unknown {
  const choice = choicesOf(spec).find((value) => String(value) === text);
  if (choice !== undefined) return choice;
  if (spec.type === 'integer' && !Number.isNaN(Number(text))) return Number(text);
  if (spec.type === 'strings') return text.split(/[\s,]+/).filter(Boolean);
  return spec.type === 'bytes' ? parseHex('options', text, name) : text;
}

/** The options that a form's fields hold. An empty field gives none, and a chosen file wins over typed hex. */
export async function readForm(form: HTMLFormElement, specs: OptionSpecs): Promise<Record<string, unknown>> {
  const options: Record<string, unknown> = {};
  const files: Record<string, Uint8Array[]> = {};
  for (const [name, value] of new FormData(form)) {
    if (typeof value !== 'string') {
      if (value.name) files[name] = [...(files[name] ?? []), new Uint8Array(await value.arrayBuffer())];
    } else if (value.trim()) options[name] = parseValue(name, specs[name], value.trim());
  }
  for (const [name, list] of Object.entries(files)) options[name] = list.length > 1 ? list : list[0];
  return options;
}

function Field({ name, spec }: { name: string; spec: OptionSpec }): VNode {
  const id = useId();
  const fallback = spec.default === undefined ? '' : String(spec.default);
  const shared = { id, name, 'aria-describedby': `${id}-help` };
  return (
    <div class="option">
      <label for={id}>{name}</label>
      {spec.type === 'boolean' || spec.type === 'choice' ? (
        <select {...shared}>
          <option value="">{fallback ? `${fallback} (default)` : 'not set'}</option>
          {choicesOf(spec).map((value) => (
            <option key={String(value)}>{String(value)}</option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          placeholder={spec.type === 'bytes' ? 'hex' : fallback}
          autocomplete="off"
          spellcheck={false}
        />
      )}
      {spec.type === 'bytes' && (
        <input type="file" name={name} multiple={spec.multiple} aria-label={`${name} from a file`} />
      )}
      <small id={`${id}-help`} class="muted">
        {spec.help}
      </small>
    </div>
  );
}

export function OptionFields({ specs }: { specs: OptionSpecs }): VNode {
  const typable = Object.entries(specs).filter(([, { type }]) => type !== 'function' && type !== 'signal');
  return (
    <div class="options">
      {typable.map(([name, spec]) => (
        <Field key={name} name={name} spec={spec} />
      ))}
    </div>
  );
}

interface OptionsFormProps {
  specs: OptionSpecs;
  open: boolean;
  onApply(options: object): void;
}

export function OptionsForm({ specs, open, onApply }: OptionsFormProps): VNode {
  const [problem, setProblem] = useState<string>();
  return (
    <details open={open}>
      <summary>Options for reading</summary>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          setProblem(undefined);
          readForm(event.currentTarget, specs).then(onApply, (error: Error) => setProblem(error.message));
        }}
      >
        <OptionFields specs={specs} />
        <button type="submit" class="primary">
          Apply
        </button>
        {problem && <Problem message={problem} />}
      </form>
    </details>
  );
}
