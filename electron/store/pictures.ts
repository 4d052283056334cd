import { NO_DATA, type PlanPicture } from '../protocol/watch.ts';
import { compress, decompress } from './packing.ts';

/** Speckle does not compress, so the 255 levels are stored in this many steps. */
const STEPS = 50;
const LEVELS_PER_STEP = 254 / STEPS;

/** A line of JSON, then one byte to a cell. */
export function packPicture({ levels, ...shape }: PlanPicture): Uint8Array {
  const steps = levels.map((level) =>
    level === NO_DATA ? NO_DATA : 1 + Math.round((level - 1) / LEVELS_PER_STEP),
  );
  return compress(Buffer.concat([Buffer.from(`${JSON.stringify(shape)}\n`), steps]));
}

export function unpackPicture(packed: Uint8Array): PlanPicture {
  const bytes = decompress(packed);
  const end = bytes.indexOf('\n');
  const levels = new Uint8Array(bytes.subarray(end + 1)).map((step) =>
    step === NO_DATA ? NO_DATA : 1 + Math.round((step - 1) * LEVELS_PER_STEP),
  );
  return { ...JSON.parse(bytes.toString('utf8', 0, end)), levels };
}
