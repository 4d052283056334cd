import { profilesAlong } from '../atmosphere/profile.ts';
import type { Atmosphere } from '../atmosphere/types.ts';
import { toDb } from '../base/numeric.ts';
import type { Radar } from '../base/radar.ts';
import { wavelengthM } from '../base/wave.ts';
import { chooseGrid, type Grid, isCarried } from './grid.ts';
import { kernelSolver } from './kernel-solver.ts';
import { planMarch, type Solver } from './plan.ts';

/** Where the loss is wanted, and over what sea. */
export interface LossQuery {
  radar: Radar;
  windSpeedMs: number;
  /** Rising. */
  rangesM: number[];
  heightsM: number[];
  /** None by default. */
  gasDbPerKm?: number | undefined;
  /** Spares the cost of steep paths; the points that need them are marked instead. */
  maxPathRad?: number | undefined;
  forClutter?: boolean | undefined;
  refinement?: number | undefined;
}

export function freeSpaceLossDb(frequencyGHz: number, rangeM: number): number {
  return 2 * toDb((4 * Math.PI * rangeM) / wavelengthM(frequencyGHz));
}

/** One grid that serves all these atmospheres. */
export function gridFor(query: LossQuery, atmospheres: Atmosphere[]): Grid {
  const { radar, rangesM, heightsM, maxPathRad = Math.PI / 2 } = query;
  const maxHeightM = Math.max(...heightsM);
  const steepestPathRad = Math.atan((radar.antennaHeightM + maxHeightM) / rangesM[0]);
  return chooseGrid({
    radar,
    profiles: atmospheres.flatMap(profilesAlong).map((node) => node.profile),
    maxRangeM: rangesM[rangesM.length - 1],
    maxHeightM,
    steepestPathRad: Math.min(steepestPathRad, maxPathRad),
    forClutter: query.forClutter,
    refinement: query.refinement,
  });
}

/**
 * One-way loss in each atmosphere, antenna pattern included, indexed `range * heights + height`.
 * NaN marks a point outside the angles that the grid carried.
 */
export function oneWayLossDb(
  query: LossQuery,
  atmospheres: Atmosphere[],
  grid: Grid = gridFor(query, atmospheres),
  solver: Solver = kernelSolver,
): Float32Array[] {
  const { radar, rangesM, heightsM, gasDbPerKm = 0 } = query;
  const fields = solver(planMarch({ ...query, atmospheres: atmospheres.map(profilesAlong) }, grid));
  const constantDb = 2 * toDb(4 * Math.PI) - 3 * toDb(wavelengthM(radar.frequencyGHz));
  rangesM.forEach((rangeM, column) => {
    const spreadingDb = constantDb + toDb(rangeM) + (gasDbPerKm * rangeM) / 1000;
    heightsM.forEach((heightM, row) => {
      const at = column * heightsM.length + row;
      const carried = isCarried(grid, radar, rangeM, heightM);
      for (const field of fields) {
        field[at] = carried ? spreadingDb - toDb(field[at] + 1e-30) : Number.NaN;
      }
    });
  });
  return fields;
}
