// A file in a known format: its options, and then its tree of entries or its decoded bytes.
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { ArchiveView } from './archive/archive-view';
import { DecodedView } from './decoded-view';
import { mayDiscard } from './edit/unsaved';
import { formatOf } from './formats';
import { useOutcome, useRunner } from './jobs';
import { deepSpecs, LAYER_SPECS, only } from './layer-options';
import { OptionsForm } from './options-form';
import type { ViewProps } from './view-props';
import { Pending, Tabs } from './widgets';

const VIEWS = ['Files', 'Decoded bytes'] as const;

export function Reading({ file, format, onOpen }: Pick<ViewProps, 'file' | 'format' | 'onOpen'>): VNode {
  const [options, setOptions] = useState({});
  const [failed, setFailed] = useState(false);
  const [view, setView] = useState<(typeof VIEWS)[number]>('Files');
  const isCodec = format.kind === 'codec';
  const runner = useRunner([options]);
  const layers = useOutcome(async () => {
    if (!isCodec) return [format.id];
    return runner.run((jobs) => jobs.layersOf(file, only(options, LAYER_SPECS))).finally(runner.stop);
  }, [runner]);
  const inner = layers.value?.[0] === format.id ? formatOf(layers.value.at(-1)) : undefined;
  const archive = inner?.kind === 'archive' ? inner : undefined;
  // If the layers cannot be told, decoding says why.
  const isKnown = layers.value !== undefined || layers.error !== undefined;
  const showsBytes = isCodec && isKnown && (!archive || view !== 'Files');

  // The form keeps its fields, and what was typed in them, while the layers are looked at again.
  const [specs, setSpecs] = useState(format.options.decode);
  useEffect(() => archive && setSpecs({ ...format.options.decode, ...deepSpecs(archive) }), [archive]);
  const forCodec = useMemo(() => only(options, format.options.decode), [options]);
  const forArchive = useMemo(() => only(options, archive ? deepSpecs(archive) : {}), [options, archive]);
  const shared = { file, onOpen, onFail: () => setFailed(true) };
  return (
    <>
      <div class="reading">
        <OptionsForm specs={specs} open={failed} onApply={(next) => mayDiscard([file]) && setOptions(next)} />
        {isCodec && archive && <Tabs label="Show" names={VIEWS} current={view} onChange={(next) => setView(next)} />}
      </div>
      {!isKnown && <Pending outcome={layers} doing="Looking inside" />}
      {archive && (
        <div class="stack" hidden={showsBytes}>
          <ArchiveView {...shared} format={archive} options={forArchive} />
        </div>
      )}
      {showsBytes && <DecodedView {...shared} format={format} options={forCodec} />}
    </>
  );
}
