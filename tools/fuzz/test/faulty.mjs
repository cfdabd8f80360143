// Formats with one fault each, met when a mutant starts with 0xff. Imported with `?other`, this is the second side.
const isOther = import.meta.url.endsWith('?other');

const codec = (id, fault) => ({
  kind: 'codec',
  id,
  directions: ['encode', 'decode'],
  options: { encode: {}, decode: {} },
  encode: (data) => Uint8Array.from([0, ...data]),
  decode: (data) => (data[0] === 0xff ? fault(data) : data.slice(1)),
});

export const formats = [
  codec('sound', (data) => data.slice(1)),
  codec('throws', () => null.length),
  codec('differs', () => Uint8Array.of(Number(isOther))),
  codec('changes-input', (data) => (isOther ? data.fill(1) : new Uint8Array(data.length).fill(1))),
  codec('loops', () => {
    for (;;);
  }),
  { ...codec('loses-data'), decode: () => new Uint8Array(0) },
  {
    kind: 'archive',
    id: 'never-settles',
    directions: ['decode'],
    options: { encode: {}, decode: {} },
    detect: () => 'certain',
    open: () => new Promise(() => {}),
  },
];
