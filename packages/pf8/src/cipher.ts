// A content is XORed with the SHA-1 of the index, repeated from the content's first byte.

const KEY_SIZE = 20;
const KEY_WORDS = KEY_SIZE / 4;

const keyWords = /* @__PURE__ */ new Int32Array(KEY_WORDS);

/** XORs whole repetitions of `keyWords`. It is a function of its own so that it is optimised early, and alone. */
function xorWords(words: Int32Array): void {
  const k0 = keyWords[0];
  const k1 = keyWords[1];
  const k2 = keyWords[2];
  const k3 = keyWords[3];
  const k4 = keyWords[4];
  for (let i = 0; i < words.length; i += KEY_WORDS) {
    words[i] ^= k0;
    words[i + 1] ^= k1;
    words[i + 2] ^= k2;
    words[i + 3] ^= k3;
    words[i + 4] ^= k4;
  }
}

/** Encrypts or decrypts in place the `chunk` that stands at `position` in its content. */
export function applyKey(key: Uint8Array, chunk: Uint8Array, position: number): void {
  const phase = position % KEY_SIZE;
  // Words must be aligned in memory, and come five at a time. The bytes at both ends go singly.
  const start = Math.min(-chunk.byteOffset & 3, chunk.length);
  const end = chunk.length - ((chunk.length - start) % KEY_SIZE);
  for (let i = 0; i < start; i++) chunk[i] ^= key[(phase + i) % KEY_SIZE];
  for (let i = end; i < chunk.length; i++) chunk[i] ^= key[(phase + i) % KEY_SIZE];
  if (end === start) return;
  const keyBytes = new Uint8Array(keyWords.buffer);
  for (let i = 0; i < KEY_SIZE; i++) keyBytes[i] = key[(phase + start + i) % KEY_SIZE];
  xorWords(new Int32Array(chunk.buffer, chunk.byteOffset + start, (end - start) / 4));
}
