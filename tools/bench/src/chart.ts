// A chart of size against speed, as SVG. It follows the reader's light or dark scheme, on a ground of its own.
import { OURS, type Row } from './measure';
import type { Job } from './suite';
import { number } from './tables';

const WIDTH = 760;
const HEIGHT = 440;
const PLOT = { left: 84, right: WIDTH - 24, top: 66, bottom: HEIGHT - 54 };
/** The room that one character of a label takes, at most. */
const CHARACTER = { width: 7, height: 14 };
const STYLE = `
svg { --ground: #fff; --ink: #1f2328; --muted: #59636e; --grid: #e3e7eb; --ours: #0550ae; --peer: #a8480c; }
@media (prefers-color-scheme: dark) {
  svg { --ground: #0d1117; --ink: #f0f6fc; --muted: #9ea7b3; --grid: #262c36; --ours: #6cb6ff; --peer: #f0a35e; }
}
text { font: 12px system-ui, sans-serif; fill: var(--muted); }
.ground { fill: var(--ground); }
.title { font-size: 16px; font-weight: 600; fill: var(--ink); }
.grid { stroke: var(--grid); }
.ours { fill: var(--ours); font-weight: 600; }
.peer { fill: var(--peer); }`;

interface Point {
  readonly label: string;
  readonly side: 'ours' | 'peer';
  readonly speed: number;
  /** Of the plain size. */
  readonly percent: number;
}

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

function escaped(content: string): string {
  return content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function text(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped(content)}</text>`;
}

function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < CHARACTER.height;
}

/** The nearest place around a mark where a label covers nothing in `taken`. */
function placeLabel(x: number, y: number, label: string, taken: readonly Box[]): Box {
  const width = label.length * CHARACTER.width;
  const places = [0, -1, 1, -2, 2, -3, 3].flatMap((step) =>
    (step ? [x - width / 2, x + 2, x - 2 - width] : [x + 9, x - 9 - width]).map((left) => ({
      x: left,
      y: y + step * (CHARACTER.height + 1),
      width,
    })),
  );
  const inside = (box: Box): boolean => box.x > PLOT.left && box.x + width < WIDTH && box.y < PLOT.bottom - 6;
  return places.find((box) => inside(box) && !taken.some((other) => overlaps(box, other))) ?? places[0];
}

function draw(title: string, points: readonly Point[]): string {
  const logs = points.map(({ speed }) => Math.log10(speed));
  const [slow, fast] = [Math.min(...logs) - 0.25, Math.max(...logs) + 0.25];
  const sizes = points.map(({ percent }) => percent);
  const margin = (Math.max(...sizes) - Math.min(...sizes)) * 0.12 || 1;
  const [small, large] = [Math.min(...sizes) - margin, Math.max(...sizes) + margin];
  const xOf = (speed: number): number =>
    PLOT.left + ((Math.log10(speed) - slow) / (fast - slow)) * (PLOT.right - PLOT.left);
  const yOf = (percent: number): number =>
    PLOT.bottom - ((percent - small) / (large - small)) * (PLOT.bottom - PLOT.top);

  const parts = [
    `<rect class="ground" width="${WIDTH}" height="${HEIGHT}" rx="8"/>`,
    text(PLOT.left, 28, title, 'class="title"'),
    text(PLOT.left, 48, 'Lower is smaller, and further right is faster.', ''),
    text((PLOT.left + PLOT.right) / 2, HEIGHT - 14, 'encoding speed, MB/s (log scale)', 'text-anchor="middle"'),
    text(-(PLOT.top + PLOT.bottom) / 2, 20, 'size, of the original', 'text-anchor="middle" transform="rotate(-90)"'),
  ];
  const roundValues = (from: number, to: number): number[] =>
    Array.from({ length: to - from + 1 }, (_, i) => [1, 2, 5].map((digit) => digit * 10 ** (from + i))).flat();
  for (const speed of roundValues(Math.floor(slow), Math.floor(fast))) {
    const x = xOf(speed);
    if (x < PLOT.left || x > PLOT.right) continue;
    parts.push(`<path class="grid" d="M${x.toFixed(1)} ${PLOT.top}V${PLOT.bottom}"/>`);
    parts.push(text(x, PLOT.bottom + 18, number(speed), 'text-anchor="middle"'));
  }
  const step = roundValues(-2, 2).find((value) => (large - small) / value <= 8) ?? large;
  for (let percent = Math.ceil(small / step) * step; percent <= large; percent += step) {
    parts.push(`<path class="grid" d="M${PLOT.left} ${yOf(percent).toFixed(1)}H${PLOT.right}"/>`);
    parts.push(text(PLOT.left - 8, yOf(percent) + 4, `${number(percent)}%`, 'text-anchor="end"'));
  }

  const taken: Box[] = points.map(({ speed, percent }) => ({ x: xOf(speed) - 6, y: yOf(percent), width: 12 }));
  for (const { label, side, speed, percent } of points) {
    const [x, y] = [xOf(speed), yOf(percent)];
    const box = placeLabel(x, y, label, taken);
    taken.push(box);
    const mark = side === 'ours' ? 'm-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0' : 'm0-5l5 5-5 5-5-5z';
    parts.push(`<path class="${side}" d="M${x.toFixed(1)} ${y.toFixed(1)}${mark}"/>`);
    const [anchor, share] = box.x > x ? ['start', 0] : box.x + box.width < x ? ['end', 1] : ['middle', 0.5];
    parts.push(text(box.x + box.width * share, box.y + 4, label, `class="${side}" text-anchor="${anchor}"`));
  }
  const root = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" role="img">`;
  const name = `<title>${escaped(title)}</title>`;
  return [root, name, `<style>${STYLE}\n</style>`, ...parts, '</svg>\n'].join('\n');
}

/** The jobs that have a `chartLabel`, with their peers, on the reference file or else the first. */
export function chart(title: string, results: ReadonlyMap<Job, readonly Row[]>): string | undefined {
  const drawn = [...results].filter(([job]) => job.chartLabel);
  const files = drawn.flatMap(([, rows]) => rows.map(({ file }) => file));
  const file = files.find(({ isReference }) => isReference) ?? files[0];
  const points = new Map<string, Point>();
  for (const [job, rows] of drawn) {
    const row = rows.find((candidate) => candidate.file === file);
    if (!row) continue;
    for (const [name, { speed, size, recorded }] of [[`${OURS} ${job.chartLabel}`, row.ours] as const, ...row.peers]) {
      if (size === undefined) continue;
      const side = row.peers.has(name) ? 'peer' : 'ours';
      const label = recorded ? `${name} (recorded)` : name;
      points.set(name, { label, side, speed, percent: (100 * size) / file.data.length });
    }
  }
  return points.size ? draw(`${title}: size against speed on ${file.name}`, [...points.values()]) : undefined;
}
