interface Span {
  readonly offset: number;
  readonly size: number;
}

/** Those of `spans` that share a byte with another. */
export function overlapping<T extends Span>(spans: readonly T[]): Set<T> {
  const shared = new Set<T>();
  let farthest: T | undefined;
  for (const span of spans.filter(({ size }) => size).sort((a, b) => a.offset - b.offset)) {
    const end = farthest ? farthest.offset + farthest.size : 0;
    if (farthest && span.offset < end) shared.add(farthest).add(span);
    if (span.offset + span.size > end) farthest = span;
  }
  return shared;
}
