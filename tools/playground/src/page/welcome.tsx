import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SampleName } from '../worker/samples';
import { FORMATS, type FormatInfo } from './formats';
import { outcomeOf, useRunner } from './jobs';
import { Problem } from './widgets';

const SAMPLES: Record<SampleName, string> = {
  'stage.szs': 'nested archives to edit',
  'cartridge.gba': 'a ROM to scan',
  'dusk.bmp.szs': 'a compressed picture',
  'units.xml': 'a file to compress',
};

function FormatList({ kind, heading }: { kind: FormatInfo['kind']; heading: string }): VNode {
  const formats = FORMATS.filter((format) => format.kind === kind);
  return (
    <>
      <h2>
        {formats.length} {heading}
      </h2>
      <ul class="formats">
        {formats.map(({ id, title, extensions }) => (
          <li key={id}>
            {title} <code class="muted">{extensions[0]}</code>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Welcome({ onChoose, onOpen }: { onChoose(): void; onOpen(file: File): void }): VNode {
  const runner = useRunner([]);
  const [problem, setProblem] = useState<string>();
  const openSample = async (name: SampleName): Promise<void> => {
    const { value, error } = await outcomeOf(runner.run((jobs) => jobs.makeSample(name)));
    if (value) onOpen(value);
    else setProblem(error);
  };
  return (
    <div class="welcome">
      <section class="drop">
        <h1>Drop a game file here</h1>
        <p class="muted">Look through every layer, change a file inside, and get the game’s file back.</p>
        <button type="button" class="primary large" onClick={onChoose}>
          Choose a file
        </button>
      </section>
      <h2>Or try a sample</h2>
      <div class="samples">
        {Object.entries(SAMPLES).map(([name, description]) => (
          <button key={name} type="button" onClick={() => openSample(name as SampleName)}>
            <code>{name}</code> <span class="muted">{description}</span>
          </button>
        ))}
      </div>
      {problem && <Problem message={problem} />}
      <FormatList kind="archive" heading="archive formats" />
      <FormatList kind="codec" heading="compression formats and ciphers" />
    </div>
  );
}
