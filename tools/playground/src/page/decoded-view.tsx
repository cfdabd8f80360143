import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { Contents } from './contents';
import { showCount, showRatio, showTime, showValue } from './display';
import { decodedName } from './formats';
import { useJob } from './jobs';
import type { ViewProps } from './view-props';
import { Facts, Pending } from './widgets';

const fieldsOf = (record: object = {}): [string, string][] =>
  Object.entries(record).flatMap(([name, value]) => (value === undefined ? [] : [[name, showValue(value)]]));

export function DecodedView({ file, format, options, onOpen, onFail }: ViewProps): VNode {
  const decoding = useJob((jobs) => jobs.decodeFile(file, format.id, options), [file, format, options]);
  const encoder = useJob((jobs) => jobs.identifyEncoder(file, format.id), [file, format]).value;
  useEffect(() => void (decoding.error && onFail()), [decoding.error]);
  const { value } = decoding;
  const decoded = useMemo(() => value && new File([value.blob], decodedName(file.name, format)), [value]);
  if (!value || !decoded) return <Pending outcome={decoding} doing="Decoding" />;

  const settings = Object.entries(encoder ?? {}).map(([name, setting]) => `${name}=${setting}`);
  return (
    <>
      <Facts
        facts={[
          ['Stored', `${showCount(file.size)} bytes`],
          ['Decoded', `${showCount(decoded.size)} bytes`],
          ['Ratio', showRatio(file.size, decoded.size)],
          ['Decoded in', showTime(value.ms)],
          ...fieldsOf(value.header).filter(([name]) => name !== 'size'),
          ...(encoder ? [['Same bytes again with', settings.join(' ') || 'the default options'] as const] : []),
        ]}
      />
      <div class="card">
        <Contents file={decoded} origin={format} saveLabel="Save decoded" onOpen={onOpen} />
      </div>
    </>
  );
}
