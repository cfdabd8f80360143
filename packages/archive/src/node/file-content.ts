import fs from 'node:fs';
import { CodecError, show } from '@x/contract';
import { MEASURE, type Measurable, type Measured } from '../content';
import type { Reader } from '../source';
import type { FileContent } from '../types';
import { openForReading, readFully, sizeOfFile } from './file-source';

/** A file in a builder. Its size is taken when a write starts, and must hold until the file has been read. */
export class DiskFile implements FileContent, Measurable {
  readonly #format: string;

  constructor(
    format: string,
    readonly file: string,
  ) {
    this.#format = format;
  }

  get [Symbol.toStringTag](): 'FileContent' {
    return 'FileContent';
  }

  [MEASURE](): Measured {
    const size = sizeOfFile(this.#format, this.file, fs.statSync(this.file));
    return { size, open: () => this.#open(size) };
  }

  #open(size: number): Reader {
    const fd = openForReading(this.file);
    const changed = (): CodecError => {
      const sizes = `expected ${size} bytes, found ${fs.fstatSync(fd).size}`;
      return new CodecError('CORRUPT', this.#format, `${show(this.file)} changed size while being packed: ${sizes}`);
    };
    return {
      size,
      readInto(target, offset) {
        if (!readFully(fd, target, offset)) throw changed();
      },
      verify() {
        if (fs.fstatSync(fd).size !== size) throw changed();
      },
      close: () => fs.closeSync(fd),
    };
  }
}
