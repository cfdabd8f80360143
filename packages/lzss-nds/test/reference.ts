// Slow, obvious models of the formats, to hold the package against.

/** The tokens of a body, and after each the bytes read and written so far. */
export function tokensOf(body, format) {
  const tokens = [];
  let written = 0;
  for (let read = 0; read < body.length; ) {
    const flags = body[read++];
    for (let bit = 0x80; bit && read < body.length; bit >>= 1) {
      let [length, distance, size] = [1, 0, 1];
      if (flags & bit) {
        const nibble = body[read] >> 4;
        size = format === 'lz11' && nibble < 2 ? 3 + nibble : 2;
        const value = Buffer.from(body.subarray(read, read + size)).readUIntBE(0, size);
        distance = (value & 0xfff) + (format === 'blz' ? 3 : 1);
        length = ((value >> 12) & 0xffff) + [format === 'lz11' ? 1 : 3, 17, 273][size - 2];
      }
      read += size;
      written += length;
      tokens.push({ length, distance, read, written });
    }
  }
  return tokens;
}

/** For each distance that the data allows, the length of the match at `position`. */
function* matchesAt(data, position, { minDistance, maxDistance = 4096, maxLength = 18, overlap = true }) {
  for (let distance = minDistance; distance <= Math.min(position, maxDistance); distance++) {
    const limit = Math.min(maxLength, data.length - position, overlap ? Infinity : distance);
    let length = 0;
    while (length < limit && data[position + length] === data[position + length - distance]) length++;
    if (length >= 3) yield { length, distance };
  }
}

export function greedyTokens(data, rules) {
  const tokens = [];
  for (let position = 0; position < data.length; position += tokens.at(-1).length) {
    let best = { length: 1, distance: 0 };
    for (const match of matchesAt(data, position, rules)) {
      if (match.length > best.length || (rules.farthest && match.length === best.length)) best = match;
    }
    tokens.push(best);
  }
  return tokens;
}

/** The fewest bits that reach each position, by trying every token. */
export function leastBits(data, rules, bitsOf = (_length) => 17) {
  const bits = [0, ...Array(data.length).fill(Infinity)];
  for (let position = 0; position < data.length; position++) {
    bits[position + 1] = Math.min(bits[position + 1], bits[position] + 9);
    const longest = Math.max(0, ...Array.from(matchesAt(data, position, rules), ({ length }) => length));
    for (let length = 3; length <= longest; length++) {
      bits[position + length] = Math.min(bits[position + length], bits[position] + bitsOf(length));
    }
  }
  return bits;
}

export function leastRleSize(data) {
  const sizes = [0, ...Array(data.length).fill(Infinity)];
  for (let position = 0; position < data.length; position++) {
    let isRun = true;
    for (let length = 1; length <= 130 && position + length <= data.length; length++) {
      isRun &&= data[position + length - 1] === data[position];
      const cost = isRun && length >= 3 ? 2 : length <= 128 ? 1 + length : Infinity;
      sizes[position + length] = Math.min(sizes[position + length], sizes[position] + cost);
    }
  }
  return sizes[data.length];
}

/** Decodes BLZ as a console does: backward, in the memory that holds the file, with no checks. */
export function decodeBlzInPlace(file) {
  const footer = Buffer.from(file.subarray(-8));
  const memory = new Uint8Array(file.length + Math.max(0, footer.readInt32LE(4)));
  memory.set(file);
  const start = file.length - footer.readUIntLE(0, 3);
  const size = file.length + footer.readInt32LE(4);
  let read = file.length - footer[3];
  let write = size;
  while (read > start) {
    const flags = memory[--read];
    for (let bit = 0x80; bit && read > start; bit >>= 1) {
      if (!(flags & bit)) {
        memory[--write] = memory[--read];
        continue;
      }
      const word = (memory[--read] << 8) | memory[--read];
      for (let left = (word >> 12) + 3; left > 0; left--, write--)
        memory[write - 1] = memory[write + (word & 0xfff) + 2];
    }
  }
  return memory.subarray(0, size);
}
