// The look of the progress bar. Loaded only once work has proved long.
import { Format, type Options, Presets, SingleBar } from 'cli-progress';
import { printable } from '../text';
import type { Gauge } from './gauge';

const BAR_SIZE = 24;
const SLIDER_SIZE = 4;
/** What the bar and its figures take of a line. */
const FIGURES_WIDTH = BAR_SIZE + 28;

/** One call of an encoder cannot tell how far it has come, so a block slides to and fro instead. */
function slider(milliseconds: number, { barCompleteChar = '', barIncompleteChar = '' }: Options): string {
  const travel = BAR_SIZE - SLIDER_SIZE;
  const left = Math.abs((Math.floor(milliseconds / 100) % (2 * travel)) - travel);
  return barIncompleteChar.repeat(left) + barCompleteChar.repeat(SLIDER_SIZE) + barIncompleteChar.repeat(travel - left);
}

function render({ label, done, total }: Gauge, milliseconds: number, options: Options): string {
  const share = done && total ? Math.min(1, done / total) : undefined;
  const figures = [
    share === undefined ? slider(milliseconds, options) : Format.BarFormat(share, options),
    share !== undefined && `${Math.floor(100 * share)}%`.padStart(4),
    done && `${(done / 1e6).toFixed(1)} MB`,
    `${Math.floor(milliseconds / 1000)} s`,
  ];
  // Japanese names take two columns a character, and a line that wraps cannot be drawn over.
  const columnsEach = /[^ -~]/.test(label) ? 2 : 1;
  const room = Math.max(1, Math.floor(((process.stderr.columns || 80) - FIGURES_WIDTH) / columnsEach));
  return [...figures.filter(Boolean), [...printable(label)].slice(-room).join('')].join('  ');
}

/** A bar on standard error that follows `gauge` until it is stopped. */
export function startBar(gauge: Gauge, started: number): SingleBar {
  const bar = new SingleBar(
    {
      format: (options) => render(gauge, Date.now() - started, options),
      barsize: BAR_SIZE,
      clearOnComplete: true,
      // These leave the terminal's modes and the signals alone, so nothing needs restoring after a kill.
      linewrap: true,
      gracefulExit: false,
    },
    Presets.shades_classic,
  );
  bar.start(1, 0);
  return bar;
}
