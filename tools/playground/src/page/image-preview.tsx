import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useBytes } from './jobs';
import { PIXEL_LAYOUTS, toImage } from './pixels';
import { NumberField, Pending, Scroller, Select } from './widgets';

const MAX_PICTURE_SIZE = 0x4000000;
const MAX_WIDTH = 4096;
const MAX_ROWS = 2048;
export const MAX_PIXELS = 0x40000;
/** Small images are enlarged by a whole factor, up to about this many pixels across. */
const COMFORTABLE_WIDTH = 720;

/** The picture in a file of a type that the browser decodes: PNG, JPEG, GIF, BMP, WebP and so on. */
export async function pictureOf(file: Blob): Promise<ImageBitmap | undefined> {
  return file.size > MAX_PICTURE_SIZE ? undefined : createImageBitmap(file).catch(() => undefined);
}

export function Canvas({ image }: { image: ImageBitmap | ImageData }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = image;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (image instanceof ImageData) context?.putImageData(image, 0, 0);
    else context?.drawImage(image, 0, 0);
  }, [image]);
  const zoom = Math.max(1, Math.min(8, Math.floor(COMFORTABLE_WIDTH / width)));
  return (
    <div class="picture">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`${width} by ${height} pixels`}
        class={zoom > 1 ? 'enlarged' : undefined}
        width={width}
        height={height}
        style={{ width: `${width * zoom}px` }}
      />
    </div>
  );
}

function RawPixels({ file }: { file: Blob }): VNode {
  const [name, setName] = useState(Object.keys(PIXEL_LAYOUTS)[0]);
  const [width, setWidth] = useState(256);
  const [offset, setOffset] = useState(0);
  const layout = PIXEL_LAYOUTS[name];
  const range = useBytes(file, offset, (Math.min(MAX_PIXELS, width * MAX_ROWS) * layout.bits) / 8);
  const image = useMemo(() => range.value && toImage(range.value, layout, width), [range.value, layout, width]);
  return (
    <>
      <Scroller label="Image">
        {image ? <Canvas image={image} /> : <Pending outcome={range} doing="Reading" />}
      </Scroller>
      <div class="toolbar foot">
        <Select label="Raw pixels" value={name} onChange={setName}>
          {Object.keys(PIXEL_LAYOUTS).map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </Select>
        <NumberField label="Width" value={width} min={1} max={MAX_WIDTH} onChange={setWidth} />
        <NumberField label="Offset" hex value={offset} max={file.size - 1} onChange={setOffset} />
      </div>
    </>
  );
}

export function ImagePreview({ file, picture }: { file: Blob; picture: ImageBitmap | undefined }): VNode {
  if (!picture) return <RawPixels file={file} />;
  return (
    <>
      <Scroller label="Image">
        <Canvas image={picture} />
      </Scroller>
      <div class="toolbar foot muted">
        {picture.width} × {picture.height} pixels
      </div>
    </>
  );
}
