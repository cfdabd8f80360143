export const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** `new Response(stream).blob()` would replace a stream's error with "Failed to fetch". */
export async function collect(stream: ReadableStream<Uint8Array>): Promise<Blob> {
  const parts: Blob[] = [];
  await stream.pipeTo(new WritableStream({ write: (chunk) => void parts.push(new Blob([chunk as BlobPart])) }));
  return new Blob(parts);
}

/** The file's bytes as they are now. A browser cannot read a chosen file once it has changed on the disk. */
export function snapshot(file: File): Promise<Blob> {
  return collect(file.stream()).catch(() => {
    throw new Error(`${file.name} could not be read. If it is a folder, give the files that are in it.`);
  });
}
