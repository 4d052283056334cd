import type { Profile } from '../atmosphere/profile.ts';
import { interpolate, sequence } from '../base/numeric.ts';
import type { Radar } from '../base/radar.ts';
import { wavenumberPerM } from '../base/wave.ts';

/** Rays are followed down to here. The log profile's last decimetre is too thin for a wave to feel. */
export const RAY_FLOOR_M = 0.1;
const EFFECTIVE_EARTH_RADIUS_M = 8.5e6;
const HIGHEST_SURFACE_DUCT_M = 1000;
const LAYERS = 32;
const RAYS = 40;

/**
 * The angle at which the beam meets the sea, against range, by ray tracing (Snell's law).
 * In a duct it levels off at the steepest trapped ray; beyond the horizon, at the angle of the
 * wave that creeps round the earth.
 */
export function grazingAngleRad(profile: Profile, radar: Radar): (rangeM: number) => number {
  const floorMUnits = profile(RAY_FLOOR_M);
  // What ψ² gains between the floor and a height.
  const gainAt = (heightM: number): number => 2e-6 * (profile(heightM) - floorMUnits);
  const spread = (topM: number, count: number, power: number): number[] =>
    sequence(count + 1, (i) => RAY_FLOOR_M + (topM - RAY_FLOOR_M) * (i / count) ** power);
  const heightsM = spread(radar.antennaHeightM, LAYERS, 2);
  const gains = heightsM.map(gainAt);

  const trapped = -Math.min(...gains, ...spread(HIGHEST_SURFACE_DUCT_M, 80, 3).map(gainAt));
  const k = wavenumberPerM(radar.frequencyGHz);
  const creepingRad = Math.cbrt(2 / (k * EFFECTIVE_EARTH_RADIUS_M));
  const leastRad = Math.max(Math.sqrt(Math.max(0, trapped)) * 1.0001, creepingRad);

  // Crowded toward the least angle, where the range changes fastest.
  const anglesRad = sequence(RAYS, (i) => leastRad * (1 / leastRad) ** ((i / (RAYS - 1)) ** 2));
  const inverseRanges = anglesRad.map((angleRad) => {
    let rangeM = 0;
    let lower = angleRad;
    for (let i = 1; i <= LAYERS; i++) {
      const upper = Math.sqrt(angleRad ** 2 + gains[i]);
      rangeM += (2 * (heightsM[i] - heightsM[i - 1])) / (lower + upper);
      lower = upper;
    }
    return 1 / rangeM;
  });
  return (rangeM) => interpolate(inverseRanges, anglesRad, 1 / rangeM);
}
