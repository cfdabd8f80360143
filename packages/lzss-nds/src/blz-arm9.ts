// The start-up code of an arm9.bin finds the BLZ footer by an address, which is its load address plus its length.
import { CodecError, withRemedy } from '@x/contract';
import { ARM9_PLAIN_SIZE, findModuleParams, type ModuleParams, setCompressedEnd, trailersSizeOf } from '@x/nitro/arm9';
import { isStored, parseFooter } from '@x/nitro/blz-footer';

const FORMAT = 'blz';
const MAIN_MEMORY_START = 0x02000000;
const MAIN_MEMORY_END = 0x03000000;
/** Games are loaded at 0x02000000 or 0x02004000. An address off this grid comes from a field that is out of date. */
const LOAD_ALIGNMENT = 0x4000;

const lengthOf = (file: Uint8Array): number => file.length - trailersSizeOf(file);

function ifBelievable(address: number): number | undefined {
  return address >= MAIN_MEMORY_START && address < MAIN_MEMORY_END && address % LOAD_ALIGNMENT === 0
    ? address
    : undefined;
}

/** A plain program ends with its section table, unless it has grown since it was linked. */
function loadAddressByTable({ sectionTableEnd }: ModuleParams, plainLength: number): number | undefined {
  return ifBelievable(sectionTableEnd - plainLength);
}

/** Checks that `plain` is an arm9.bin, and returns a function that puts the end address into its compressed form. */
export function endAddressWriter(plain: Uint8Array, givenAddress: number | undefined): (file: Uint8Array) => void {
  const params = findModuleParams(plain.subarray(0, lengthOf(plain)));
  if (!params) {
    const reason = `the data is not an arm9.bin: its first ${ARM9_PLAIN_SIZE} bytes hold no module parameters`;
    throw new CodecError('INVALID_ARGUMENT', FORMAT, reason);
  }
  const loadAddress = givenAddress ?? loadAddressByTable(params, lengthOf(plain));
  if (loadAddress === undefined) {
    const reason =
      'this arm9.bin seems to have changed its length, so its load address must be given ' +
      '(the ROM header has it at 0x28; in most games it is 0x02000000)';
    throw withRemedy(new CodecError('INVALID_ARGUMENT', FORMAT, reason), {
      option: 'loadAddress',
      advice: 'set loadAddress',
    });
  }
  return (file) => setCompressedEnd(file, params, isStored(file) ? 0 : loadAddress + lengthOf(file));
}

/** Warns if `plain` is an arm9.bin and `file`, its compressed form, would not start. */
export function checkEndAddress(plain: Uint8Array, file: Uint8Array, onWarning: (message: string) => void): void {
  const params = findModuleParams(plain);
  if (!params) return;
  const implied = ifBelievable(params.compressedEnd - lengthOf(file));
  const isRight = implied !== undefined && implied === (loadAddressByTable(params, lengthOf(plain)) ?? implied);
  if (isRight && parseFooter(file).plainSize >= ARM9_PLAIN_SIZE) return;
  const fault = isRight ? 'start-up code was compressed' : 'end address does not fit its new length';
  onWarning(`this is an arm9.bin whose ${fault}, so the game will not start; set the option arm9`);
}

/** The options that write other contents as an arm9.bin like the compressed `file`, or `undefined` if it is none. */
export function arm9LayoutOf(file: Uint8Array): { arm9: true; loadAddress?: number } | undefined {
  const params = findModuleParams(file);
  const { size, plainSize, streamSize, trailerSize } = parseFooter(file);
  if (!params || streamSize === 0 || plainSize < ARM9_PLAIN_SIZE) return undefined;
  const loadAddress =
    ifBelievable(params.compressedEnd - lengthOf(file)) ?? loadAddressByTable(params, size - trailerSize);
  return { arm9: true, ...(loadAddress && { loadAddress }) };
}
