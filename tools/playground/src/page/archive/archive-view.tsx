// Opens an archive, through all its layers unless the user asks otherwise.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { mayDiscard } from '../edit/unsaved';
import { useOutcome, useRunner } from '../jobs';
import { only, outerSpecs } from '../layer-options';
import type { ViewProps } from '../view-props';
import { Pending } from '../widgets';
import { Browser } from './browser';

// Looking into every entry takes time. Past either of these, the outer archive is shown meanwhile.
const MAX_QUICK_ENTRIES = 1000;
const MAX_QUICK_SIZE = 0x2000000;

export function ArchiveView({ file, format, options, onOpen, onFail }: ViewProps): VNode {
  const [isDeep, setDeep] = useState(true);
  const runner = useRunner([file, format, options, isDeep]);
  const outer = useOutcome(
    () => runner.run((jobs) => jobs.listArchive(file, { ...only(options, outerSpecs(format)), format: format.id })),
    [runner],
  );
  const deep = useOutcome(async () => {
    if (!isDeep || !outer.value) return undefined;
    return runner.run((jobs) => jobs.listArchive(file, { ...options, format: format.id, deep: true }));
  }, [outer.value]);
  useEffect(() => void (outer.error && onFail()), [outer.error]);
  if (!outer.value) return <Pending outcome={outer} doing="Reading the table of entries" />;

  const isWaiting = isDeep && !deep.value;
  const isLarge = outer.value.entries.length > MAX_QUICK_ENTRIES || file.size > MAX_QUICK_SIZE;
  const isShown = !isWaiting || (isLarge && !deep.error);
  const switchDepth = (event: Event): void => (mayDiscard([file]) ? setDeep(!isDeep) : event.preventDefault());
  return (
    <>
      {!isShown && (
        <div class="row waiting">
          <Pending outcome={deep} doing="Looking for archives and compression inside the entries" />
          <button type="button" onClick={switchDepth}>
            Show only the outer archive
          </button>
        </div>
      )}
      {!isDeep && (
        <p class="muted">
          Entries come out and go in exactly as they are stored. To have them compressed for you, tick “All layers”.
        </p>
      )}
      {isShown && (
        <Browser file={file} runner={runner} listing={deep.value ?? outer.value} isPartial={isWaiting} onOpen={onOpen}>
          <label class="field" title="Show inner archives as folders, and compressed entries as plain">
            <input type="checkbox" checked={isDeep} onClick={switchDepth} />
            All layers
          </label>
        </Browser>
      )}
    </>
  );
}
