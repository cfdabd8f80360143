// Compresses a file at each level of a format, and offers every result.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Timed } from '../worker/codec';
import { Chart } from './chart';
import { showCount, showRatio, showTime } from './display';
import { encodedName, FORMATS, type FormatInfo, formatOf } from './formats';
import { type Outcome, outcomeOf, type Runner, startRunner } from './jobs';
import { OptionFields, readForm } from './options-form';
import { VARIED, type Variant, variantsOf } from './variants';
import { Problem, Select, save } from './widgets';

const ENCODERS = FORMATS.filter(({ kind, directions }) => kind === 'codec' && directions.includes('encode'));

type Result = Variant & Outcome<Timed>;

function ResultRow({ result, file, format }: { result: Result; file: File; format: FormatInfo }): VNode {
  const { label, value, error } = result;
  return (
    <tr>
      <th scope="row">{label}</th>
      {value ? (
        <>
          <td>{showCount(value.blob.size)}</td>
          <td>{showRatio(value.blob.size, file.size)}</td>
          <td>{showTime(value.ms)}</td>
          <td>
            <button
              type="button"
              aria-label={`Save ${label}`}
              onClick={() => save(value.blob, encodedName(file.name, format))}
            >
              Save
            </button>
          </td>
        </>
      ) : (
        <td colSpan={4} class="refusal">
          {error}
        </td>
      )}
    </tr>
  );
}

function Results({ results, file, format }: { results: Result[]; file: File; format: FormatInfo }): VNode {
  const points = results.flatMap(({ label, options, value }) =>
    value ? [{ label, size: value.blob.size, ms: value.ms, isLevel: !('algorithm' in options) }] : [],
  );
  return (
    <div class="results">
      {points.length > 0 && <Chart points={points} />}
      <table>
        <thead>
          <tr>
            {['Setting', 'Bytes', 'Ratio', 'Time', 'File'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {results.map((result) => (
            <ResultRow key={result.label} result={result} file={file} format={format} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface CompressPanelProps {
  file: File;
  hidden: boolean;
  /** The format to offer first. */
  origin?: FormatInfo;
}

export function CompressPanel({ file, hidden, origin }: CompressPanelProps): VNode {
  const [format, setFormat] = useState(ENCODERS.find((encoder) => encoder === origin) ?? ENCODERS[0]);
  const [results, setResults] = useState<Result[]>([]);
  const [problem, setProblem] = useState<string>();
  const [runner, setRunner] = useState<Runner>();
  useEffect(() => runner?.stop, [runner]);
  const variants = variantsOf(format);
  const specs = Object.fromEntries(Object.entries(format.options.encode).filter(([name]) => !VARIED.includes(name)));

  const stop = (): void => {
    runner?.stop();
    setRunner(undefined);
  };
  const choose = (id: string): void => {
    stop();
    setResults([]);
    setFormat(formatOf(id) as FormatInfo);
  };
  const compare = async (form: HTMLFormElement): Promise<void> => {
    const { value: options, error } = await outcomeOf(readForm(form, specs));
    setProblem(error);
    if (!options) return;
    const own = startRunner();
    setRunner(own);
    setResults([]);
    // A stopped worker never answers, which ends this loop.
    for (const variant of variants) {
      const encoding = own.run((jobs) => jobs.encodeFile(file, format.id, { ...options, ...variant.options }));
      const outcome = await outcomeOf(encoding);
      setResults((earlier) => [...earlier, { ...variant, ...outcome }]);
    }
    setRunner(undefined);
  };

  return (
    <div class="compress" hidden={hidden}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (runner) stop();
          else compare(event.currentTarget);
        }}
      >
        <div class="row">
          <Select label="Format" value={format.id} onChange={choose}>
            {ENCODERS.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </Select>
          <button type="submit" class={runner ? undefined : 'primary'}>
            {runner ? 'Stop' : 'Compress at each level'}
          </button>
          <span class="muted" role="status">
            {runner && `${results.length} of ${variants.length} done…`}
          </span>
        </div>
        {Object.keys(specs).length > 0 && (
          <details key={format.id}>
            <summary>Options for writing</summary>
            <OptionFields specs={specs} />
          </details>
        )}
        {problem && <Problem message={problem} />}
      </form>
      {results.length > 0 && <Results results={results} file={file} format={format} />}
    </div>
  );
}
