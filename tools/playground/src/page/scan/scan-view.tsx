// The compressed streams that a scan finds in a ROM: looking at them, saving them and replacing them.
import type { Hit } from '@x/codecs';
import type { VNode } from 'preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import type { Insertion } from '../../worker/rom';
import { Contents } from '../contents';
import { counted, showCount, showOffset, showSize } from '../display';
import { type DropTarget, dropProps } from '../drop';
import { type Change, useEditor } from '../edit/editor';
import { type Row, RowHeading } from '../edit/row';
import { TreeList } from '../edit/tree-list';
import { Workbench } from '../edit/workbench';
import { titleOf } from '../formats';
import { type Runner, useOutcome, useRunner } from '../jobs';
import type { ViewProps } from '../view-props';
import { Pending, PickButton, Warnings } from '../widgets';
import { type Refusal, Remedy } from './remedy';
import { FIRST_TILE_SETTINGS, TilePreview } from './tile-preview';

const POINTERS_SHOWN = 3;

type ScanProps = Pick<ViewProps, 'file' | 'onOpen'>;

interface HitRow extends Row {
  readonly hit: Hit;
}

function rowOf(hit: Hit, changes: Change<Insertion>[]): HitRow {
  const path = showOffset(hit.offset);
  const change = changes.find((other) => other.path === path);
  const size = change?.content.size ?? hit.plainSize;
  return { hit, id: path, name: path, path, kind: 'file', depth: 0, layers: [hit.format], size, status: change?.kind };
}

function detailOf({ format, size, plainSize, pointers }: Hit): string {
  const places = pointers.slice(0, POINTERS_SHOWN).map(showOffset).join(', ');
  const more = pointers.length > POINTERS_SHOWN ? ', …' : '';
  const found = pointers.length
    ? `${counted(pointers.length, 'pointer')}, at ${places}${more}`
    : 'No pointer was found';
  return `${titleOf(format)}: ${counted(plainSize, 'byte')} stored in ${showCount(size)}. ${found}.`;
}

function Hits({ file, runner, hits, onOpen }: ScanProps & { runner: Runner; hits: Hit[] }): VNode {
  const editor = useEditor<Insertion>(file, {
    review: (edits) => runner.run((jobs) => jobs.reviewInsertions(edits)),
    rebuild: (edits) => runner.run((jobs) => jobs.rebuildRom(edits)),
  });
  const { changes } = editor;
  const [picked, setPicked] = useState<string>();
  const [tiles, setTiles] = useState(FIRST_TILE_SETTINGS);
  const [refusal, setRefusal] = useState<Refusal & { error: string }>();
  const rows = useMemo(() => hits.map((hit) => rowOf(hit, changes)), [hits, changes]);
  const row = rows.find(({ id }) => id === picked) ?? rows[0];

  const readHit = useCallback(
    async (hit: Hit): Promise<Blob> =>
      changes.find((change) => change.hit === hit)?.content ?? runner.run((jobs) => jobs.readHit(hit)),
    [changes],
  );
  const reading = useOutcome(async () => new File([await readHit(row.hit)], `${row.path}.bin`), [row]);

  /** The content of `wanted` is a chosen file, or on a second try the copy that was made of it. */
  const insert = async (wanted: Insertion): Promise<void> => {
    let insertion = wanted;
    const { path, content } = wanted;
    setPicked(path);
    const { error, option } = await editor.change(async (edits) => {
      if (content instanceof File)
        insertion = { ...wanted, content: await runner.run((jobs) => jobs.snapshot(content)) };
      return [...edits.filter((edit) => edit.path !== path), insertion];
    });
    setRefusal(error === undefined ? undefined : { insertion, option, error });
  };
  const dropOn = ({ path, hit }: HitRow): DropTarget => ({
    hint: `Drop to replace the stream at ${path}`,
    onFiles: ([content]) => insert({ path, hit, content, options: {} }),
  });

  return (
    <Workbench
      name={file.name}
      editor={editor}
      hint="Drop a file of plain bytes on a stream to replace it."
      remedy={refusal && refusal.error === editor.report.error && <Remedy refusal={refusal} onRetry={insert} />}
      onReveal={setPicked}
    >
      <section class="card hits" aria-label="Streams">
        <TreeList label="Streams" rows={rows} selected={row} onSelect={setPicked} dropOn={dropOn} />
        <div class="toolbar foot muted">
          {counted(rows.length, 'stream')}, {showSize(rows.reduce((sum, { size }) => sum + size, 0))}
        </div>
      </section>
      <section class="card" aria-label="Selected stream" {...dropProps(dropOn(row))}>
        <RowHeading row={row} detail={detailOf(row.hit)}>
          <PickButton label="Replace…" onPick={dropOn(row).onFiles} />
          {row.status && (
            <button type="button" onClick={() => editor.revert(row.path)}>
              Undo change
            </button>
          )}
        </RowHeading>
        <Contents
          file={reading.value}
          saveLabel="Save decoded"
          onOpen={onOpen}
          placeholder={<Pending outcome={reading} doing="Decoding" />}
          tiles={
            <TilePreview
              file={reading.value as File}
              rom={file}
              hits={hits}
              readHit={readHit}
              settings={tiles}
              onChange={setTiles}
            />
          }
        />
      </section>
    </Workbench>
  );
}

export function ScanView({ file, onOpen }: ScanProps): VNode {
  const runner = useRunner([file]);
  const scanning = useOutcome(() => runner.run((jobs) => jobs.scanFile(file)), [runner]);
  if (!scanning.value) return <Pending outcome={scanning} doing="Scanning" />;
  const { hits, warnings } = scanning.value;
  return (
    <>
      <Warnings messages={warnings} />
      {hits.length ? (
        <Hits file={file} runner={runner} hits={hits} onOpen={onOpen} />
      ) : (
        <p class="card empty" role="status">
          No compressed stream was found. The data may be stored plain, or in a format that a scan cannot find.
        </p>
      )}
    </>
  );
}
