// Which of the caller's dictionaries a frame needs. See RFC 8878, section 5.
import { hasText, toBytes, viewOf } from '@x/bitio';
import { type BytesLike, CodecError, withRemedy } from '@x/contract';
import { type DecompressOptions, FORMAT } from './options';

const TRAINED_MAGIC = '\x37\xa4\x30\xec';
const ID_OFFSET = 4;

export function listOf(option: DecompressOptions['dictionary'] = []): Uint8Array[] {
  const given: BytesLike[] = Array.isArray(option) ? option : [option];
  return given.map((dictionary) => toBytes(FORMAT, dictionary, 'dictionary'));
}

/** A dictionary that was not trained is plain history, and has the id 0. */
function idOf(dictionary: Uint8Array): number {
  const isTrained = dictionary.length >= ID_OFFSET + 4 && hasText(dictionary, TRAINED_MAGIC);
  return isTrained ? viewOf(dictionary).getUint32(ID_OFFSET, true) : 0;
}

export function dictionaryRequired(reason: string, offset: number): CodecError {
  return withRemedy(new CodecError('DICTIONARY_REQUIRED', FORMAT, reason, offset), {
    option: 'dictionary',
    advice: 'give the dictionary that it was written with',
  });
}

/** Those of `dictionaries` that have the id which the frame at `offset` names. There is at least one. */
export function dictionariesWithId(dictionaries: readonly Uint8Array[], id: number, offset: number): Uint8Array[] {
  const found = dictionaries.filter((dictionary) => idOf(dictionary) === id);
  if (found.length) return found;
  const given = dictionaries.length ? `, which is not among those given (${dictionaries.map(idOf).join(', ')})` : '';
  throw dictionaryRequired(`a frame needs dictionary ${id}${given}`, offset);
}
