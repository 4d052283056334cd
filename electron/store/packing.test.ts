import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NO_DATA } from '../protocol/watch.ts';
import { pack, unpack } from './packing.ts';
import { packPicture, unpackPicture } from './pictures.ts';

it('gives back exactly what JSON would, whatever the curves hold', () => {
  const rounded = fc
    .tuple(fc.integer({ min: -(2 ** 30), max: 2 ** 30 }), fc.integer({ min: 0, max: 12 }))
    .map(([count, shift]) => count >> shift);
  const curve = fc
    .tuple(
      fc.array(fc.option(rounded), { minLength: 10, maxLength: 40 }),
      fc.constantFrom(1, 10, 1000, 7),
    )
    .map(([counts, scale]) =>
      counts.map((count) => (count === null ? null : (count >> 3) / scale)),
    );
  const part = fc.oneof(
    curve,
    fc.array(fc.double(), { minLength: 16 }),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.record({ a: part, b: fc.array(fc.record({ c: part })) }), (value) => {
      expect(JSON.stringify(unpack(pack(value)))).toBe(JSON.stringify(value));
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('keeps a picture within 1 % of its scale, and its gaps as gaps', () => {
  const levels = Uint8Array.from({ length: 256 }, (_, level) => level);
  const shape = { rays: 16, gates: 16, maxRangeKm: 50, scaleDb: [-100, -20] };
  const { levels: read, ...readShape } = unpackPicture(packPicture({ ...shape, levels }));
  expect(readShape).toEqual(shape);
  expect([...read].filter((level) => level === NO_DATA)).toHaveLength(1);
  expect(Math.max(...[...read].map((level, i) => Math.abs(level - i)))).toBeLessThanOrEqual(3);
});
