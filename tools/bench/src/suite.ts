// What a file in `suites/` exports, as `suite`.

export interface InputFile {
  readonly name: string;
  readonly path: string;
  readonly data: Uint8Array;
  /** Whether this is the file that the recorded figures and the size ceilings are for. */
  readonly isReference: boolean;
}

/** The best time of one call, and what it made: `output`, or only its `size`. */
export interface Timing {
  readonly seconds: number;
  readonly output?: unknown;
  readonly size?: number;
}

/** One side of a contest: a call that the benchmark times, or something that times itself for about `seconds`. */
export type Contender = (() => unknown) | { time(seconds: number): Timing | Promise<Timing> };

/** One job, ready to run on one file. */
export interface Contest {
  /** The work of one call, in the job's unit: plain bytes, or calls. */
  readonly amount: number;
  /** What outside commands are given. Without it they take no part. */
  readonly input?: Uint8Array;
  readonly ours: Contender;
  readonly peers?: Readonly<Record<string, Contender | undefined>>;
  /** Throws when a contender's output is wrong. Returns the size to report, if the job has one. */
  check(output: unknown, contender: string): number | undefined;
}

/** A floor is the least that the project accepts; a goal is what it aims for. */
export type TargetKind = 'floor' | 'goal';

export interface Target {
  readonly kind: TargetKind;
  /** A peer's name; of several, the fastest counts. */
  readonly peer?: string | readonly string[];
  /** Our speed over the peer's, at least. */
  readonly speed?: number;
  /** Our size over the peer's, at most; or strictly under it. */
  readonly size?: number | 'smaller';
  /** Our size on the reference file, at most. */
  readonly bytes?: number;
  /** The files that it holds for; all by default. */
  readonly on?: 'reference' | ((file: InputFile) => boolean);
}

/** A peer's figures on the reference file, from the day when the yardstick ran at its recorded speed. */
export interface Recorded {
  /** MB/s. */
  readonly speed: number;
  readonly size?: number;
}

export interface Job {
  /** `FORMAT-JOB`, as `--job` and `--peer` name it. */
  readonly id: string;
  readonly title: string;
  /** MB/s by default. */
  readonly unit?: 'MB/s' | 'calls/s';
  /** Larger files are left out, to keep slow peers from taking minutes. */
  readonly maxSize?: number;
  readonly targets?: readonly Target[];
  /** Stand-ins, by peer, for peers that are not at hand. */
  readonly recorded?: Readonly<Record<string, Recorded>>;
  /** Our label on the suite's chart of size against speed. Jobs without one are not drawn. */
  readonly chartLabel?: string;
  /** `undefined` when the job does not suit the file. */
  prepare(file: InputFile): Contest | undefined | Promise<Contest | undefined>;
}

/** One measured number, with the bound that it should keep. */
export interface Figure {
  readonly title: string;
  readonly value: number;
  readonly unit: string;
  /** `floor` by default. */
  readonly kind?: TargetKind;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface ProbeContext {
  readonly files: readonly InputFile[];
  /** An empty folder, removed afterwards. */
  readonly folder: string;
  /** The outside commands given for this probe's id, by name. `runCommand` runs one. */
  readonly commands: Readonly<Record<string, string>>;
}

/** A measurement that is not a contest on each file: memory, threads, whole processes. */
export interface Probe {
  readonly id: string;
  run(context: ProbeContext): Figure[] | Promise<Figure[]>;
}

export interface Suite {
  readonly title: string;
  /** Markdown, shown above the tables. */
  readonly notes?: string;
  /** It makes its own data and takes minutes, so it runs only when `--suite` names it. */
  readonly standalone?: boolean;
  readonly jobs?: readonly Job[];
  readonly probes?: readonly Probe[];
}
