// One open file: what it is, and how to read it.

import type { Detection } from '@x/codecs';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { showName, showSize } from './display';
import { mayDiscard } from './edit/unsaved';
import { FORMATS, type FormatInfo, formatOf } from './formats';
import { useDetection } from './jobs';
import { Reading } from './reading';
import { UnknownView } from './unknown-view';
import type { ViewProps } from './view-props';
import { Pending, Select } from './widgets';

function FormatChoices({ candidates }: { candidates: Detection[] }): VNode {
  const detected = (format: FormatInfo): boolean => candidates.some((candidate) => candidate.format === format.id);
  return (
    <>
      <option value="">Plain bytes</option>
      {candidates.length > 0 && (
        <optgroup label="Detected">
          {candidates.map(({ format }) => (
            <option key={format} value={format}>
              {formatOf(format)?.title}
            </option>
          ))}
        </optgroup>
      )}
      <optgroup label="Other formats">
        {FORMATS.filter((format) => !detected(format)).map(({ id, title }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
      </optgroup>
    </>
  );
}

export function Inspector({ file, active, onOpen }: Pick<ViewProps, 'file' | 'onOpen'> & { active: boolean }): VNode {
  const detection = useDetection(file);
  const [chosen, setChosen] = useState<string>();
  const [, redraw] = useState({});
  // Drawing again puts a choice that was not confirmed back.
  const choose = (id: string): void => (mayDiscard([file]) ? setChosen(id) : redraw({}));
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void (active && heading.current?.focus()), [active]);

  const { candidates = [], best, nature } = detection.value ?? {};
  const format = formatOf(chosen ?? best);
  const confidence = candidates.find((candidate) => candidate.format === format?.id)?.confidence;
  return (
    <article class="inspector" hidden={!active}>
      <div class="title">
        <h1 ref={heading} tabIndex={-1}>
          {showName(file.name)}
        </h1>
        <span class="muted">{showSize(file.size)}</span>
        <span class="spacer" />
        {detection.value && (
          <Select label="Read as" value={format?.id ?? ''} onChange={choose}>
            <FormatChoices candidates={candidates} />
          </Select>
        )}
        {confidence && <span class={`badge ${confidence}`}>{confidence}</span>}
      </div>
      {!detection.value && <Pending outcome={detection} doing="Looking at the file" />}
      {format && <Reading key={format.id} file={file} format={format} onOpen={onOpen} />}
      {detection.value && !format && (
        <UnknownView file={file} onOpen={onOpen}>
          {nature && `This is ${nature}. `}
          {candidates.length ? 'It may be:' : !nature && 'No known format was found in this file.'}
          {candidates.map(({ format: id }) => (
            <button key={id} type="button" onClick={() => choose(id)}>
              {formatOf(id)?.title}
            </button>
          ))}
        </UnknownView>
      )}
    </article>
  );
}
