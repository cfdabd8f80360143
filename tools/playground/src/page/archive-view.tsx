import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Listed } from '../worker/archive';
import { Contents } from './contents';
import { showCount, showName, showSize } from './display';
import { EntryList } from './entry-list';
import { matcherOf } from './filter';
import { outcomeOf, type Runner, useOutcome, useRunner } from './jobs';
import type { ViewProps } from './view-props';
import { Pending, Problem, save } from './widgets';

/** A larger entry is read only when the user asks, not as the selection passes over it. */
const MAX_EAGER_SIZE = 0x1000000;

interface EntryProps extends Pick<ViewProps, 'onOpen'> {
  runner: Runner;
  entry: Listed;
}

const totalSize = (entries: Listed[]): number => entries.reduce((sum, { size }) => sum + size, 0);

function EntryContents({ runner, entry, onOpen }: EntryProps): VNode {
  const [allowed, setAllowed] = useState<Listed>();
  const wanted = entry.size <= MAX_EAGER_SIZE || allowed === entry;
  const reading = useOutcome(async () => {
    if (!wanted) return undefined;
    const blob = await runner.run((jobs) => jobs.readEntry(entry.index));
    return new File([blob], entry.path.slice(entry.path.lastIndexOf('/') + 1));
  }, [entry, wanted]);

  const ask = (
    <button type="button" class="primary" onClick={() => setAllowed(entry)}>
      Read {showSize(entry.size)}
    </button>
  );
  return (
    <Contents
      file={reading.value}
      saveLabel="Save entry"
      onOpen={onOpen}
      placeholder={wanted ? <Pending outcome={reading} doing={`Reading ${showName(entry.path)}`} /> : ask}
    />
  );
}

function Browser({
  runner,
  entries,
  name,
  onOpen,
}: Omit<EntryProps, 'entry'> & { entries: Listed[]; name: string }): VNode {
  const [filter, setFilter] = useState('');
  const [picked, setPicked] = useState<Listed>();
  const [zip, setZip] = useState<{ busy?: boolean; error?: string }>({});
  const shown = useMemo(() => {
    const matches = matcherOf(filter);
    return entries.filter(({ path }) => matches(path));
  }, [entries, filter]);
  const selected = picked && shown.includes(picked) ? picked : shown.at(0);

  const saveShown = async (): Promise<void> => {
    setZip({ busy: true });
    const { value, error } = await outcomeOf(runner.run((jobs) => jobs.zipEntries(shown.map(({ index }) => index))));
    setZip({ error });
    if (value) save(value, `${name}.zip`);
  };
  return (
    <div class="browser">
      <section class="card" aria-label="Entries">
        <div class="toolbar">
          <input
            type="search"
            aria-label="Filter"
            placeholder="Filter: a word, or *.xml"
            value={filter}
            onInput={(event) => setFilter(event.currentTarget.value)}
          />
        </div>
        <EntryList entries={shown} selected={selected} onSelect={setPicked} />
        {zip.error && <Problem message={zip.error} />}
        <div class="toolbar foot">
          <span class="muted" role="status">
            {filter && `${showCount(shown.length)} of `}
            {showCount(entries.length)} {entries.length === 1 ? 'entry' : 'entries'}, {showSize(totalSize(shown))}
          </span>
          <span class="spacer" />
          <button type="button" disabled={zip.busy || !shown.length} onClick={saveShown}>
            {zip.busy ? 'Saving…' : 'Save these as ZIP'}
          </button>
        </div>
      </section>
      <section class="card" aria-label="Selected entry">
        {selected ? (
          <EntryContents runner={runner} entry={selected} onOpen={onOpen} />
        ) : (
          <p class="empty">No entries</p>
        )}
      </section>
    </div>
  );
}

export function ArchiveView({ file, format, options, onOpen, onFail }: ViewProps): VNode {
  const runner = useRunner([file, format, options]);
  const listing = useOutcome(() => runner.run((jobs) => jobs.listEntries(file, format.id, options)), [runner]);
  useEffect(() => void (listing.error && onFail()), [listing.error]);
  if (!listing.value) return <Pending outcome={listing} doing="Reading the table of entries" />;
  return <Browser runner={runner} entries={listing.value} name={file.name} onOpen={onOpen} />;
}
