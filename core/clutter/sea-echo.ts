import type { Atmosphere } from '../atmosphere/types.ts';
import { sequence } from '../base/numeric.ts';
import type { Radar } from '../base/radar.ts';
import { gridFor, oneWayLossDb } from '../propagation/loss.ts';
import type { Solver } from '../propagation/plan.ts';
import { clutterPowerDb, nearestUsefulRangeM, SCATTER_HEIGHT_M } from './power.ts';

export const ECHO_STEP_M = 250;

function echoRangesM(maxRangeM: number): number[] {
  return sequence(Math.ceil(maxRangeM / ECHO_STEP_M), (i) => (i + 1) * ECHO_STEP_M);
}

/**
 * Equation 1 for a constant σ⁰ and no gas, in each atmosphere. Close in, where the grid does not
 * carry the angle, the first value that it does carry is repeated.
 */
export function seaEchoDb(
  radar: Radar,
  windSpeedMs: number,
  maxRangeM: number,
  atmospheres: Atmosphere[],
  solver?: Solver,
): { rangesM: number[]; echoDb: Float32Array[] } {
  const nearestM = nearestUsefulRangeM(radar);
  const rangesM = echoRangesM(Math.max(maxRangeM, 2 * nearestM));
  const maxPathRad = (radar.antennaHeightM + SCATTER_HEIGHT_M) / (nearestM - ECHO_STEP_M);
  const query = {
    radar,
    windSpeedMs,
    rangesM,
    heightsM: [SCATTER_HEIGHT_M],
    maxPathRad,
    forClutter: true,
  };
  const losses = oneWayLossDb(query, atmospheres, gridFor(query, atmospheres), solver);
  const echoDb = losses.map((loss) => {
    const echo = loss.map((db, i) => clutterPowerDb(db, rangesM[i], 0));
    const first = echo.findIndex((db) => !Number.isNaN(db));
    return echo.fill(echo[first], 0, first);
  });
  return { rangesM, echoDb };
}
