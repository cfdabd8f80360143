/** How far the work has come. `total` is absent while it is not known. */
export interface Gauge {
  label: string;
  done: number;
  total?: number;
}
