// Size against time. Time is on a logarithmic axis, as the levels of a format span orders of magnitude.
import type { VNode } from 'preact';
import { showCount, showTime } from './display';

const WIDTH = 520;
const HEIGHT = 340;
const PLOT = { left: 64, right: WIDTH - 24, top: 30, bottom: HEIGHT - 46 };
const LABEL = { characterWidth: 7, height: 13, gap: 8 };
/** An algorithm this many times larger than every level would flatten the chart, so it is left to the table. */
const OUTLIER = 1.25;

export interface Point {
  label: string;
  size: number;
  ms: number;
  /** Levels are joined by a line. Another tool's algorithm stands alone. */
  isLevel: boolean;
}

interface Placed extends Point {
  x: number;
  y: number;
}

/** 1, 2, 5, 10, 20… from below `low` to above `high`. */
function roundNumbers(low: number, high: number, digits = [1, 2, 5]): number[] {
  const numbers: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.ceil(Math.log10(high)) + 1; power++) {
    numbers.push(...digits.map((digit) => digit * 10 ** power));
  }
  return numbers.slice(
    numbers.findLastIndex((n) => n <= low),
    numbers.findIndex((n) => n > high) + 1,
  );
}

function timeTicks(times: number[]): number[] {
  const [low, high] = [Math.min(...times), Math.max(...times)];
  return roundNumbers(low, high, high / low > 100 ? [1] : undefined);
}

function sizeTicks(sizes: number[]): number[] {
  const [low, high] = [Math.min(...sizes), Math.max(...sizes)];
  const least = Math.max(1, (high - low) / 6);
  const step = roundNumbers(least, least)[1];
  const first = Math.max(0, Math.ceil(low / step) - 1);
  return Array.from({ length: Math.floor(high / step) + 2 - first }, (_, i) => (first + i) * step);
}

function scale(ticks: number[], from: number, to: number, warp = (n: number): number => n): (n: number) => number {
  const [low, high] = [warp(ticks[0]), warp(ticks[ticks.length - 1])];
  return (n) => from + ((warp(n) - low) / (high - low)) * (to - from);
}

/** Puts each label above its point or else below it, and leaves out those that would cover another. */
function labelsOf(points: Placed[]): { label: string; x: number; y: number }[] {
  const labels: { label: string; x: number; y: number }[] = [];
  for (const point of points) {
    const { label } = point;
    const reach = (text: string): number => (text.length * LABEL.characterWidth) / 2 + 2;
    const x = Math.min(point.x, WIDTH - reach(label));
    const isFree = (y: number): boolean =>
      y < PLOT.bottom &&
      labels.every((o) => Math.abs(o.y - y) > LABEL.height || Math.abs(o.x - x) > reach(label) + reach(o.label)) &&
      points.every((o) => Math.abs(o.y - y) > LABEL.height - 3 || Math.abs(o.x - x) > reach(label) + 3);
    const y = [point.y - LABEL.gap - 5, point.y + LABEL.gap + 6].find(isFree);
    if (y !== undefined) labels.push({ label, x, y });
  }
  return labels;
}

function withoutOutliers(points: Point[]): Point[] {
  const levelSizes = points.filter(({ isLevel }) => isLevel).map(({ size }) => size);
  return levelSizes.length ? points.filter(({ size }) => size <= Math.max(...levelSizes) * OUTLIER) : points;
}

export function Chart(props: { points: Point[] }): VNode {
  const points = withoutOutliers(props.points);
  const times = timeTicks(points.map(({ ms }) => ms));
  const sizes = sizeTicks(points.map(({ size }) => size));
  const xOf = scale(times, PLOT.left, PLOT.right, Math.log);
  const yOf = scale(sizes, PLOT.bottom, PLOT.top);
  const placed = points.map((point) => ({ ...point, x: xOf(point.ms), y: yOf(point.size) }));
  const [unit, unitName] =
    sizes[1] - sizes[0] >= 1e6 ? [1e6, 'MB'] : sizes[1] - sizes[0] >= 1e3 ? [1e3, 'kB'] : [1, 'bytes'];
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Size against time for each setting">
      {sizes.map((size) => (
        <g key={size} class="tick" transform={`translate(0 ${yOf(size)})`}>
          <line x1={PLOT.left} x2={PLOT.right} />
          <text x={PLOT.left - 8} text-anchor="end">
            {showCount(size / unit)}
          </text>
        </g>
      ))}
      {times.map((ms) => (
        <g key={ms} class="tick" transform={`translate(${xOf(ms)} 0)`}>
          <line y1={PLOT.top} y2={PLOT.bottom} />
          <text y={PLOT.bottom + 14}>{showTime(ms)}</text>
        </g>
      ))}
      <text class="axis" x={PLOT.left} y={10} text-anchor="start">
        Size in {unitName}
      </text>
      <text class="axis" x={PLOT.right} y={HEIGHT - 10} text-anchor="end">
        Time to compress
      </text>
      <polyline points={placed.flatMap(({ x, y, isLevel }) => (isLevel ? [x, y] : [])).join(' ')} />
      {placed.map(({ label, size, ms, x, y, isLevel }) => (
        <circle key={label} class={isLevel ? 'level' : 'algorithm'} cx={x} cy={y} r={4.5}>
          <title>{`${label}: ${showCount(size)} bytes in ${showTime(ms)}`}</title>
        </circle>
      ))}
      {labelsOf(placed).map(({ label, x, y }) => (
        <text key={label} x={x} y={y}>
          {label}
        </text>
      ))}
    </svg>
  );
}
