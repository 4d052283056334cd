import { describe, expect, it } from 'vitest';
import { differenceDb, REFERENCE_CASES } from '../../test/support/propagation.ts';
import { sequence } from '../base/numeric.ts';
import { PAPER_RADAR } from '../base/radar.ts';
import { quantile } from '../base/statistics.ts';
import { gridFor, oneWayLossDb } from './loss.ts';
import { referenceSolver } from './reference-solver.ts';
import { computeLoss } from './scenario.ts';

const FLAT_EARTH = { type: 'profile', heightsM: [0, 100], mUnits: [300, 300] };
const freeSpaceDb = (frequencyGHz, rangeKm) => 92.4478 + 20 * Math.log10(frequencyGHz * rangeKm);

describe.each(REFERENCE_CASES)('$name', ({ scenario }) => {
  it('is within 0.5 dB of an independent solver at 95 % of points', () => {
    expect(differenceDb(scenario, computeLoss(scenario), 30, 0.95)).toBeLessThan(0.5);
  });

  it('is the same from the kernel as from fft.js', () => {
    const reference = { ...scenario, ...computeLoss(scenario, referenceSolver) };
    expect(differenceDb(reference, computeLoss(scenario), 40, 1)).toBeLessThan(0.05);
  });
});

/** Direct and reflected rays at 3.3 GHz, written out here with MATLAB's sea water. */
function twoRayFactor(
  { antennaHeightM: h, beamwidthDeg, elevationDeg, polarization },
  windMs,
  rangeM,
  z,
) {
  const k = (2 * Math.PI * 3.3) / 0.299792458;
  const [direct, bounced] = [Math.hypot(rangeM, z - h), Math.hypot(rangeM, z + h)];
  const sine = (z + h) / bounced;
  const [re, im] = [70.035855, 36.465474];
  const [size, angle] = [
    Math.hypot(re - 1 + sine ** 2, im) ** 0.5,
    Math.atan2(im, re - 1 + sine ** 2) / 2,
  ];
  const root = [size * Math.cos(angle), size * Math.sin(angle)];
  const ray = polarization === 'H' ? [sine, 0] : [re * sine, im * sine];
  const [top, bottom] = [-1, 1].map((sign) => [ray[0] + sign * root[0], ray[1] + sign * root[1]]);
  // e⁻ˣ I₀(x) is the mean of exp(−2x sin²θ).
  const x = (2 * k * 0.0051 * windMs ** 2 * sine) ** 2 / 2;
  const rough =
    sequence(400, (i) => Math.exp(-2 * x * Math.sin((Math.PI * i) / 400) ** 2)).reduce(
      (a, b) => a + b,
    ) / 400;
  const pattern = (s) =>
    2 ** (-2 * ((Math.asin(s) * (180 / Math.PI) - elevationDeg) / beamwidthDeg) ** 2);
  const weight = (rough * pattern(-sine) * Math.hypot(...top)) / Math.hypot(...bottom);
  const phase =
    k * (bounced - direct) + Math.atan2(top[1], top[0]) - Math.atan2(bottom[1], bottom[0]);
  return Math.hypot(pattern((z - h) / direct) + weight * Math.cos(phase), weight * Math.sin(phase));
}

describe('over a flat sea', () => {
  it.each([
    ['H', 0, 3, 0],
    ['V', 0, 3, 0],
    ['H', 0, 2, 0.8],
    ['H', 12, 3, 0],
    ['V', 12, 3, 0],
    ['H', 0, 25, 0],
    ['V', 0, 25, 0],
    ['V', 20, 25, 0],
  ])(
    'the field is that of two rays: %s, wind %d m/s, beam %d° tilted %d°',
    (polarization, windSpeedMs, beamwidthDeg, elevationDeg) => {
      const radar = {
        frequencyGHz: 3.3,
        antennaHeightM: 20,
        beamwidthDeg,
        elevationDeg,
        polarization,
      };
      const [rangesKm, heightsM] = [[1, 2.5, 6, 12], sequence(60, (i) => i + 1)];
      const { lossDb } = computeLoss({
        radar,
        atmosphere: FLAT_EARTH,
        windSpeedMs,
        gasAbsorption: false,
        rangesKm,
        heightsM,
      });
      const errorsDb = rangesKm.flatMap((km, i) =>
        heightsM.flatMap((z, j) => {
          const factor = twoRayFactor(radar, windSpeedMs, km * 1000, z);
          return factor > 0.3
            ? [Math.abs(lossDb[i][j] - freeSpaceDb(3.3, km) + 20 * Math.log10(factor))]
            : [];
        }),
      );
      expect(errorsDb.length).toBeGreaterThan(150);
      expect(Math.max(...errorsDb)).toBeLessThan(0.5);
    },
  );

  it('loses 6 dB less than free space at the first two-ray peak, and gas adds its 0.0142 dB a km', () => {
    const heightsM = [(0.0299792458 * 10_000) / 4 / 10];
    const scenario = {
      radar: { ...PAPER_RADAR, beamwidthDeg: 10 },
      atmosphere: FLAT_EARTH,
      rangesKm: [10],
      heightsM,
    };
    const [dry, wet] = [false, true].map(
      (gasAbsorption) => computeLoss({ ...scenario, gasAbsorption }).lossDb[0][0],
    );
    expect(dry).toBeCloseTo(freeSpaceDb(10, 10) - 6.02, 1);
    expect(wet - dry).toBeCloseTo(0.142, 2);
  });
});

describe.each(['H', 'V'])('a rough sea in %s', (polarization) => {
  const atmospheres = [0, 7, 20, 40].map((ductHeightM) => ({ type: 'evaporation', ductHeightM }));
  const queryAt = (frequencyGHz, windSpeedMs) => ({
    radar: { ...PAPER_RADAR, frequencyGHz, polarization, beamwidthDeg: 2 },
    windSpeedMs,
    rangesM: sequence(20, (i) => 5000 * (i + 1)),
    heightsM: sequence(20, (i) => 1 + 2 * i),
  });

  it.each([1, 3, 10, 20])(
    'only ever takes energy out of the duct at %d GHz, for winds to 20 m/s',
    (frequencyGHz) => {
      const energies = sequence(11, (i) => 2 * i).map((windSpeedMs) => {
        const [loss] = oneWayLossDb(queryAt(frequencyGHz, windSpeedMs), atmospheres.slice(3));
        expect(loss.every(Number.isFinite)).toBe(true);
        return loss.slice(-20).reduce((total, db) => total + 10 ** (-db / 10), 0);
      });
      for (let i = 1; i < energies.length; i++)
        expect(energies[i]).toBeLessThan(energies[i - 1] * 1.02);
    },
  );

  it('is the same in every lane of the kernel as from fft.js, and the same on a finer grid', () => {
    const query = queryAt(6, 14);
    const grid = gridFor(query, atmospheres);
    const kernel = oneWayLossDb(query, atmospheres, grid);
    const differences = (others) =>
      others.flatMap((loss, lane) =>
        Array.from(loss).flatMap((db, i) =>
          db < freeSpaceDb(6, query.rangesM[Math.floor(i / 20)] / 1000) + 40
            ? [Math.abs(db - kernel[lane][i])]
            : [],
        ),
      );
    expect(
      Math.max(...differences(oneWayLossDb(query, atmospheres, grid, referenceSolver))),
    ).toBeLessThan(0.05);
    expect(
      quantile(differences(oneWayLossDb({ ...query, refinement: 4 }, atmospheres)), 0.95),
    ).toBeLessThan(0.25);
  });
});

describe('a scenario', () => {
  const scenario = {
    radar: { ...PAPER_RADAR, beamwidthDeg: 25 },
    atmosphere: { type: 'standard' },
    heightsM: [10, 1000],
  };

  it('has no value where the path is steeper than the angles carried, out to 200 km and 1 km high', () => {
    const { lossDb } = computeLoss({ ...scenario, gasAbsorption: false, rangesKm: [1, 60, 200] });
    expect(lossDb[0][1]).toBeNull();
    expect(lossDb[0][0]).toBeGreaterThan(freeSpaceDb(10, 1) - 6.1);
    expect(lossDb[1][1]).toBeGreaterThan(freeSpaceDb(10, 60) - 6.1);
    expect(lossDb[2][0]).toBeGreaterThan(freeSpaceDb(10, 200) + 60);
  });

  it('may list its ranges in any order, and twice', () => {
    const at = (rangesKm) => computeLoss({ ...scenario, heightsM: [10], rangesKm }).lossDb;
    const [near, far] = at([3.3, 17]);
    expect(at([17, 3.3, 17])).toEqual([far, near, far]);
  });

  it('is refused past the limits, by name', () => {
    expect(() => computeLoss({ ...scenario, rangesKm: [500] })).toThrow(/rangesKm.*to 200 km/);
    const atmosphere = { type: 'profile', heightsM: [10, 0], mUnits: [1, 2] };
    expect(() => computeLoss({ ...scenario, atmosphere, rangesKm: [5] })).toThrow(/must rise/);
  });
});
