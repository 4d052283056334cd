export function concat(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** One character to a byte, for headers that are ASCII where it matters. */
export const latin1 = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** Reads a stream of chunks by the byte. It holds only what has arrived, whatever is asked for. */
export class ByteReader {
  #chunks: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** The next bytes, left unread. There are fewer only at the end of the stream. */
  async peek(length: number): Promise<Uint8Array> {
    if (this.#held.length < length) {
      const parts = this.#held.length > 0 ? [this.#held] : [];
      for (let total = this.#held.length; total < length; ) {
        const next = await this.#chunks.next();
        if (next.done) break;
        parts.push(next.value);
        total += next.value.length;
      }
      this.#held = concat(parts);
    }
    return this.#held.subarray(0, length);
  }

  /** Passes over bytes that `peek` has returned. */
  skip(length: number): void {
    this.#held = this.#held.subarray(length);
  }

  async read(length: number): Promise<Uint8Array> {
    const bytes = await this.peek(length);
    this.skip(bytes.length);
    return bytes;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

export async function leadingBytes(
  chunks: AsyncIterable<Uint8Array>,
  length: number,
): Promise<Uint8Array> {
  const reader = new ByteReader(chunks);
  try {
    return await reader.read(length);
  } finally {
    await reader.close();
  }
}
