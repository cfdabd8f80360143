// Slow, obvious models of the formats, to hold the package against.

/** The tokens of a body. */
export function tokensOf(body, format) {
  const tokens = [];
  for (let read = 0; read < body.length; ) {
    const flags = body[read++];
    for (let bit = 0x80; bit && read < body.length; bit >>= 1) {
      let [length, distance, size] = [1, 0, 1];
      if (flags & bit) {
        const nibble = body[read] >> 4;
        size = format === 'lz11' && nibble < 2 ? 3 + nibble : 2;
        const value = Buffer.from(body.subarray(read, read + size)).readUIntBE(0, size);
        distance = (value & 0xfff) + 1;
        length = ((value >> 12) & 0xffff) + [format === 'lz11' ? 1 : 3, 17, 273][size - 2];
      }
      read += size;
      tokens.push({ length, distance });
    }
  }
  return tokens;
}

/** For each distance that the data allows, the length of the match at `position`. */
function* matchesAt(data, position, { minDistance }) {
  for (let distance = minDistance; distance <= Math.min(position, 4096); distance++) {
    const limit = Math.min(18, data.length - position);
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

/** The price of a match, for the brute-force parser. */
export function priceIn(format, minDistance) {
  return (length, distance) => {
    if (length < 3 || distance < minDistance) return Infinity;
    if (format === 'lz11') return length <= 16 ? 17 : length <= 272 ? 25 : 33;
    return length <= 18 ? 17 : Infinity;
  };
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
