// Bytes as GBA tiles, in grey or with a palette from the same ROM.
import type { Hit } from '@x/codecs';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { showOffset } from '../display';
import { Canvas, MAX_PIXELS } from '../image-preview';
import { useBytes, useOutcome } from '../jobs';
import { bgr555, PIXEL_LAYOUTS, type PixelLayout, TILE_SIDE, toImage } from '../pixels';
import { NumberField, Pending, Scroller, Select, Tabs } from '../widgets';

const DEPTHS = ['4-bit', '8-bit'] as const;
const MAX_TILES_ACROSS = 128;
/** A palette has up to 16 rows of 16 colours, of two bytes each. 4-bit tiles use one row. */
const ROW_COLOURS = 16;
const ROW_SIZE = 2 * ROW_COLOURS;
const MAX_ROWS = 16;
const PALETTE_SIZE = MAX_ROWS * ROW_SIZE;

export interface TileSettings {
  depth: (typeof DEPTHS)[number];
  across: number;
  /** "grey", "offset", or the index of a hit. */
  palette: string;
  /** Where in the ROM an uncompressed palette starts. */
  offset: number;
  row: number;
}

export const FIRST_TILE_SETTINGS: TileSettings = { depth: '4-bit', across: 32, palette: 'grey', offset: 0, row: 0 };

interface TilePreviewProps {
  file: Blob;
  rom: Blob;
  hits: Hit[];
  /** It is another function whenever a hit's content changes. */
  readHit(hit: Hit): Promise<Blob>;
  settings: TileSettings;
  onChange(settings: TileSettings): void;
}

function layoutOf({ depth, row }: TileSettings, palette: Uint8Array | undefined): PixelLayout {
  const grey = PIXEL_LAYOUTS[`${depth} tiles`];
  if (!palette) return grey;
  const first = grey.bits === 4 ? row * ROW_COLOURS : 0;
  // A colour that the palette lacks is black.
  const colourAt = (index: number): number[] => bgr555(palette[2 * index] | (palette[2 * index + 1] << 8));
  return { ...grey, colour: (value) => colourAt(first + value) };
}

export function TilePreview({ file, rom, hits, readHit, settings, onChange }: TilePreviewProps): VNode {
  const { depth, across, palette, offset, row } = settings;
  const set = (changed: Partial<TileSettings>): void => onChange({ ...settings, ...changed });
  const colours = useOutcome(async () => {
    if (palette === 'grey') return undefined;
    const blob = palette === 'offset' ? rom.slice(offset) : await readHit(hits[Number(palette)]);
    return new Uint8Array(await blob.slice(0, PALETTE_SIZE).arrayBuffer());
  }, [palette, offset, readHit]).value;
  const layout = layoutOf(settings, colours);
  const range = useBytes(file, 0, (MAX_PIXELS * layout.bits) / 8);
  const image = useMemo(
    () => range.value && toImage(range.value, layout, across * TILE_SIDE),
    [range.value, settings, colours],
  );
  const choices = useMemo(
    () => [...hits.entries()].filter(([, { plainSize }]) => plainSize <= PALETTE_SIZE && plainSize % ROW_SIZE === 0),
    [hits],
  );
  return (
    <>
      <Scroller label="Tiles">
        {image ? <Canvas image={image} /> : <Pending outcome={range} doing="Reading" />}
      </Scroller>
      <div class="toolbar foot tiles">
        <Tabs label="Bits a pixel" names={DEPTHS} current={depth} onChange={(next) => set({ depth: next })} />
        <NumberField
          label="Tiles across"
          value={across}
          min={1}
          max={MAX_TILES_ACROSS}
          onChange={(next) => set({ across: next })}
        />
        <Select label="Palette" value={palette} onChange={(next) => set({ palette: next })}>
          <option value="grey">grey</option>
          <option value="offset">at an offset</option>
          {choices.map(([index, hit]) => (
            <option key={index} value={index}>
              {showOffset(hit.offset)}
            </option>
          ))}
        </Select>
        {palette === 'offset' && (
          <NumberField
            label="Offset"
            hex
            value={offset}
            max={rom.size - 1}
            onChange={(next) => set({ offset: next })}
          />
        )}
        {palette !== 'grey' && depth === '4-bit' && (
          <NumberField label="Row" value={row} max={MAX_ROWS - 1} onChange={(next) => set({ row: next })} />
        )}
      </div>
    </>
  );
}
