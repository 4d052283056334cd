import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import type { Weather } from '../../core/base/weather.ts';
import type { ScanResult, SectorProfile } from '../../core/retrieval/types.ts';

/** A retrieval's answer and curves, with the operator's sector as it was read. */
export interface Evidence {
  result: ScanResult;
  chosen?: SectorProfile | undefined;
  /** The ship's, with the operator's values over it. */
  weather?: Weather | undefined;
}

const FORMAT = 1;

export function compress(bytes: Uint8Array): Uint8Array {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 5 };
  return Buffer.concat([Uint8Array.of(FORMAT), brotliCompressSync(bytes, { params })]);
}

export function decompress(packed: Uint8Array): Buffer {
  if (packed[0] !== FORMAT) throw new Error(`Stored format ${packed[0]} is not known.`);
  return brotliDecompressSync(packed.subarray(1));
}

export function pack(value: unknown): Uint8Array {
  return compress(Buffer.from(JSON.stringify(value)));
}

export function unpack<T>(packed: Uint8Array): T {
  return JSON.parse(decompress(packed).toString());
}
