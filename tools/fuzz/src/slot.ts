import { deserialize, serialize } from 'node:v8';
import { type Case, caseFromText, caseToText } from './case';

/** Words at the start of a slot. */
const [COUNT, SALT, INPUT_SIZE, REST_SIZE] = [0, 1, 2, 3];
const INPUT_START = 16;
const SLOT_SIZE = 2 ** 25;

/** The case being run, in memory shared with the watchdog, which still has it when the worker hangs or dies. */
export class CaseSlot {
  readonly #words: Int32Array;
  readonly #bytes: Uint8Array;
  #last?: Case;

  constructor(readonly buffer = new SharedArrayBuffer(SLOT_SIZE)) {
    this.#words = new Int32Array(buffer);
    this.#bytes = new Uint8Array(buffer);
  }

  /** How many cases have been put here. */
  get count(): number {
    return Atomics.load(this.#words, COUNT);
  }

  put(trial: Case): void {
    const { action, format, options, input } = trial;
    // Serialising costs as much as a small case, and most cases share their options with the one before.
    if (action !== this.#last?.action || format !== this.#last.format || options !== this.#last.options) {
      const rest = serialize({ action, format, options });
      this.#bytes.set(rest, SLOT_SIZE - rest.length);
      this.#words[REST_SIZE] = rest.length;
    }
    this.#last = trial;
    this.#bytes.set(input, INPUT_START);
    this.#words[INPUT_SIZE] = input.length;
    this.#words[SALT] = trial.salt;
    Atomics.add(this.#words, COUNT, 1);
  }

  /** Whether `input` is still what was put here. */
  holds(input: Uint8Array): boolean {
    return Buffer.compare(input, this.#bytes.subarray(INPUT_START, INPUT_START + this.#words[INPUT_SIZE])) === 0;
  }

  get(): Case {
    const { action, format, options } = deserialize(this.#bytes.slice(SLOT_SIZE - this.#words[REST_SIZE]));
    const input = this.#bytes.slice(INPUT_START, INPUT_START + this.#words[INPUT_SIZE]);
    // Through text, so that bytes among the options come back as plain arrays.
    return caseFromText(caseToText({ action, format, options, input, salt: this.#words[SALT] }));
  }
}
