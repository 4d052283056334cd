import { expect, it } from 'vitest';
import { BELOW_THRESHOLD, SATURATED } from '../../core/base/sweep.ts';
import { NO_DATA } from '../protocol/watch.ts';
import { planPicture } from './plan-picture.ts';

const SIZE = { rays: 360, gates: 100 };

function sweepOf(azimuthsDeg, rangesM, powerDbAt) {
  const powerDb = azimuthsDeg.flatMap((deg) => rangesM.map((rangeM) => powerDbAt(deg, rangeM)));
  return {
    azimuthsDeg: Float32Array.from(azimuthsDeg),
    rangesM: Float64Array.from(rangesM),
    powerDb: Float32Array.from(powerDb),
  };
}
const steps = (count, first, step) => Array.from({ length: count }, (_, i) => first + i * step);
const levelAt = ({ levels, gates, maxRangeKm }, deg, km) =>
  levels[Math.floor(deg) * gates + Math.floor((km / maxRangeKm) * gates)];
const dbOf = ({ scaleDb: [low, high] }, level) => low + ((level - 1) / 254) * (high - low);

it('draws an echo at its true bearing and range, whatever the order of the rays', () => {
  const inPatch = (deg, rangeM) => deg > 80 && deg < 120 && rangeM > 20_000 && rangeM < 30_000;
  const sweep = sweepOf(
    steps(1440, 200.1, 0.25).map((deg) => deg % 360),
    steps(500, 50, 100),
    (deg, rangeM) => (inPatch(deg, rangeM) ? -40 : -90),
  );
  const picture = planPicture(sweep, SIZE);
  expect(picture.maxRangeKm).toBe(50);
  expect(dbOf(picture, levelAt(picture, 90, 25))).toBeCloseTo(-40, 0);
  for (const [deg, km] of [
    [270, 25],
    [78, 25],
    [90, 19],
    [90, 31],
  ]) {
    expect(dbOf(picture, levelAt(picture, deg, km))).toBeCloseTo(-90, 0);
  }
});

it('fills between coarse rays, but not an unswept sector or the range before the first gate', () => {
  const picture = planPicture(
    sweepOf(steps(18, 2.5, 5), steps(40, 2125, 250), () => -60),
    SIZE,
  );
  const drawn = steps(360, 0, 1).filter((deg) => levelAt(picture, deg, 5) !== NO_DATA);
  expect(drawn).toEqual(expect.arrayContaining(steps(90, 0, 1)));
  expect(drawn.length).toBeLessThanOrEqual(94);
  expect(levelAt(picture, 45, 1.5)).toBe(NO_DATA);
});

it('puts gates beyond the limits at the ends of the scale, and leaves missing ones out', () => {
  const marks = [BELOW_THRESHOLD, SATURATED, Number.NaN, -60];
  const sweep = sweepOf(
    steps(360, 0.5, 1),
    steps(40, 125, 250),
    (deg) => marks[Math.floor(deg / 90)],
  );
  const picture = planPicture(sweep, SIZE);
  expect([45, 135, 225].map((deg) => levelAt(picture, deg, 5))).toEqual([1, 255, NO_DATA]);
});
