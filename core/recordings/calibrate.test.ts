import { expect, it } from 'vitest';
import { SATURATED } from '../base/sweep.ts';
import { calibrate } from './calibrate.ts';
import { calibrationSchema } from './calibration.ts';

function calibrated(calibration, more = {}) {
  const raw = {
    time: null,
    azimuthsDeg: Float32Array.of(10, 350),
    rangesM: Float64Array.of(1000, 2000, 4000),
    values: Float32Array.of(200, 100, 50, 40, 20, 10),
    unit: 'counts',
    simulated: false,
    radar: {},
    ...more,
  };
  const events = calibrate(raw, calibration);
  const { sweep } = events.pop();
  return {
    ...sweep,
    power: [...sweep.powerDb],
    said: events.map(({ warning }) => warning.cause).join(),
  };
}

it('counts with no scale stay counts, and are said to', () => {
  expect(calibrated({})).toMatchObject({
    uncalibrated: true,
    power: [200, 100, 50, 40, 20, 10],
    said: expect.stringContaining('raw counts'),
  });
});

it('a slope of half a dB halves the counts', () => {
  const { power, uncalibrated, said } = calibrated({ dbPerCount: 0.5 });
  expect([power, uncalibrated, said]).toEqual([[100, 50, 25, 20, 10, 5], undefined, '']);
});

it('a table is linear between its points and beyond its ends', () => {
  const countTable = [
    { count: 20, db: -100 },
    { count: 50, db: -70 },
    { count: 100, db: -60 },
  ];
  expect(calibrated({ countTable }).power).toEqual([-40, -60, -70, -80, -100, -110]);
});

it('what sensitivity time control took off is given back', () => {
  const stc = [
    { rangeM: 0, attenuationDb: 30 },
    { rangeM: 3000, attenuationDb: 0 },
  ];
  const { power, stcDb } = calibrated({ dbPerCount: 1, stc });
  expect([[...stcDb], power.slice(3)]).toEqual([
    [20, 10, 0],
    [60, 30, 10],
  ]);
});

it('the saturation level is in counts, and itself means "more than"', () => {
  expect(calibrated({ dbPerCount: 0.5, saturationLevel: 100 }).power.slice(0, 3)).toEqual([
    SATURATED,
    SATURATED,
    25,
  ]);
});

it('a blanked sector turns with the ship, and the offset and the heading both add', () => {
  const calibration = {
    dbPerCount: 1,
    blankedSectors: [{ fromDeg: 340, toDeg: 5 }],
    bearings: 'bow',
    bearingOffsetDeg: -2,
  };
  const { power, azimuthsDeg } = calibrated(calibration, { headingDeg: 90 });
  expect([...azimuthsDeg]).toEqual([98, 78]);
  expect(power).toEqual([200, 100, 50, Number.NaN, Number.NaN, Number.NaN]);
});

it('true bearings take no heading', () => {
  expect([
    ...calibrated({ bearings: 'true' }, { headingDeg: 90, bowRelative: true }).azimuthsDeg,
  ]).toEqual([10, 350]);
});

it('a scale for counts is not applied to dB', () => {
  expect(calibrated({ dbPerCount: 0.5 }, { unit: 'dB' })).toMatchObject({
    power: [200, 100, 50, 40, 20, 10],
    said: expect.stringContaining('already in dB'),
  });
});

it('a misspelt key, a falling table, and a slope beside a table are all refused', () => {
  const table = (second) => [
    { count: 5, db: 0 },
    { count: second, db: 1 },
  ];
  for (const bad of [
    { dbPerCont: 1 },
    { countTable: table(4) },
    { dbPerCount: 1, countTable: table(6) },
  ]) {
    expect(calibrationSchema.safeParse(bad).success).toBe(false);
  }
});
