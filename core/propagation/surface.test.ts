import { expect, it } from 'vitest';
import { evaporationDuct, profileOf } from '../atmosphere/profile.ts';
import { PAPER_RADAR } from '../base/radar.ts';
import { grazingAngleRad } from './grazing.ts';
import { seaWaterPermittivity } from './sea-water.ts';
import { millerBrownFactor } from './surface.ts';

it("sea water has MATLAB's permittivity at 3.3 GHz", () => {
  const { re, im } = seaWaterPermittivity(3.3, 20, 35);
  expect(re).toBeCloseTo(70.035855, 4);
  expect(im).toBeCloseTo(36.465474, 4);
});

it('the roughness factor has the tabulated values of exp(−x) I₀(x)', () => {
  for (const [x, value] of [
    [0, 1],
    [1, 0.4657596],
    [10, 0.1278333],
    [50, 0.0565616],
  ]) {
    expect(millerBrownFactor(x)).toBeCloseTo(value, 6);
  }
});

it('in standard air the grazing angle is h/r − r/2a, and stays defined past the horizon', () => {
  const grazing = grazingAngleRad(profileOf({ type: 'standard' }), {
    ...PAPER_RADAR,
    antennaHeightM: 25,
  });
  for (const rangeM of [1000, 5000, 12_000]) {
    expect(grazing(rangeM) / (24.9 / rangeM - (0.118e-6 * rangeM) / 2)).toBeCloseTo(1, 1);
  }
  expect(grazing(200_000)).toBeGreaterThan(5e-4);
});

it("in a duct it levels off at Snell's critical angle", () => {
  const profile = evaporationDuct(13);
  const criticalRad = Math.sqrt(2e-6 * (profile(0.1) - profile(13)));
  expect(grazingAngleRad(profile, PAPER_RADAR)(80_000) / criticalRad).toBeCloseTo(1, 2);
});
