import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../base/errors.ts';
import { viewOf } from '../../recordings/bytes.ts';
import { LIMITS } from '../../recordings/limits.ts';

type Chunks = AsyncIterable<Uint8Array>;

/** What the zstd program itself accepts unless told otherwise. */
const LARGEST_WINDOW_BYTES = 2 ** 27;
/** Four bytes of zstd can stand for 128 kB, so it is fed in small pieces. */
const ZSTD_PIECE_BYTES = 4096;

function gunzip(chunks: Chunks): Chunks {
  // A failure reaches the caller through the stream that is returned.
  return pipeline(Readable.from(chunks), createGunzip({ chunkSize: 65_536 }), () => {});
}

/** The memory that a frame's header asks for (RFC 8878, section 3.1.1.1). */
function windowBytes(frame: Uint8Array): number {
  if (frame.length < 18 || frame[0] !== 0x28) return 0;
  if (!(frame[4] & 0x20)) return 2 ** (10 + (frame[5] >> 3));
  const at = 5 + [0, 1, 2, 4][frame[4] & 3];
  const sizeBytes = 1 << (frame[4] >> 6);
  if (sizeBytes === 8) return Number(viewOf(frame).getBigUint64(at, true));
  return sizeBytes === 4 ? viewOf(frame).getUint32(at, true) : 0;
}

async function* unzstd(name: string, chunks: Chunks): Chunks {
  const { Decompress } = await import('fzstd');
  const blocks: Uint8Array[] = [];
  const stream = new Decompress((block) => blocks.push(block));
  let first = true;
  try {
    for await (const chunk of chunks) {
      if (first && windowBytes(chunk) > LARGEST_WINDOW_BYTES) {
        throw new InputError(
          `${name} asks for more than 128 MB to decompress, which is past the limit; decompress it with zstd first.`,
        );
      }
      first = false;
      for (let at = 0; at < chunk.length; at += ZSTD_PIECE_BYTES) {
        stream.push(chunk.subarray(at, at + ZSTD_PIECE_BYTES));
        yield* blocks.splice(0);
      }
    }
    stream.push(new Uint8Array(), true);
  } catch (error) {
    yield* blocks.splice(0);
    throw error;
  }
  yield* blocks;
}

/** Yields what can be decompressed, and returns whether that was all of it. */
export async function* decompress(
  name: string,
  compression: 'gzip' | 'zstd',
  stored: Chunks,
): AsyncGenerator<Uint8Array, boolean> {
  let storedBytes = 0;
  let bytes = 0;
  let readFailure: unknown;
  async function* counted(): Chunks {
    try {
      for await (const chunk of stored) {
        storedBytes += chunk.length;
        yield chunk;
      }
    } catch (error) {
      readFailure = error;
    }
  }
  let whole = true;
  try {
    for await (const chunk of compression === 'gzip'
      ? gunzip(counted())
      : unzstd(name, counted())) {
      bytes += chunk.length;
      const allowed = Math.max(
        LIMITS.decompressedAllowanceBytes,
        storedBytes * LIMITS.compressionRatio,
      );
      if (bytes > Math.min(allowed, LIMITS.decompressedBytes)) {
        throw new InputError(
          `${name} expands past the limit for a compressed file (${LIMITS.compressionRatio} times its size, or ${LIMITS.decompressedBytes / 2 ** 30} GB); if it is a recording, decompress it first.`,
        );
      }
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    // A stream that ends early is good as far as it goes; one that fails its checks is not.
    const { code } = error as { code?: unknown };
    const endedEarly = code === 'Z_BUF_ERROR' || code === 5;
    if (!endedEarly && !readFailure) {
      throw new InputError(
        `${name} is damaged (its ${compression} stream is corrupt); copy it again from where it was recorded.`,
      );
    }
    whole = false;
  }
  if (readFailure) throw readFailure;
  return whole;
}
