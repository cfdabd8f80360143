import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SampleName } from '../worker/samples';
import { FORMATS } from './formats';
import { outcomeOf, useRunner } from './jobs';
import { Problem } from './widgets';

const SAMPLES: Record<SampleName, string> = {
  'dusk.bmp.szs': 'a compressed picture',
  'game.pfs': 'an archive to browse',
  'units.xml': 'a file to compress',
};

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
        <p class="muted">See what it is, look inside, save it decoded, or compress it.</p>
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
      <h2>{FORMATS.length} formats</h2>
      <ul class="formats">
        {FORMATS.map(({ id, title, extensions }) => (
          <li key={id}>
            {title} <code class="muted">{extensions[0]}</code>
          </li>
        ))}
      </ul>
    </div>
  );
}
