import type { ProfileNode } from '../atmosphere/profile.ts';
import type { Complex } from '../base/complex.ts';
import { bracket, clamp, round, sequence } from '../base/numeric.ts';
import type { Radar } from '../base/radar.ts';
import { wavenumberPerM } from '../base/wave.ts';
import { grazingAngleRad } from './grazing.ts';
import { absorberNepersPerM, angleTaper, type Grid } from './grid.ts';
import { type Probe, probeAt } from './probe.ts';
import { sourceField } from './source.ts';
import { boundaryRatio, floorHeightM, seaReflection } from './surface.ts';

/** The sea's boundary is worked out afresh when the grazing angle has changed by this share. */
const SAME_ANGLE_SHARE = 0.005;

/** A run of equal range steps through unchanging air. Complex values are interleaved. */
export interface Leg {
  fromM: number;
  stepM: number;
  /** One for each step: whether the field is read at its end. */
  reads: boolean[];
  /** One step through a vacuum, for each sine mode from 0 to `points`. */
  propagator: Float64Array;
}

/** One atmosphere's part in a march. */
export interface Path {
  /** Half a step's refraction and absorption, at each grid point. */
  screen(leg: Leg): Float64Array;
  /** The sea's boundary ratio at each step. */
  boundary(leg: Leg): Float64Array;
}

/** Everything that the two solvers share. */
export interface Plan {
  points: number;
  source: Float64Array;
  probes: Probe[];
  readCount: number;
  legs: Leg[];
  paths: Path[];
}

/** Returns |u|² for each path, indexed `read * probes + probe`. */
export type Solver = (plan: Plan) => Float32Array[];

export interface Course {
  radar: Radar;
  windSpeedMs: number;
  atmospheres: ProfileNode[][];
  /** Rising. */
  rangesM: number[];
  heightsM: number[];
}

export function planMarch(course: Course, grid: Grid): Plan {
  const { radar } = course;
  const k = wavenumberPerM(radar.frequencyGHz);
  const reflection = seaReflection(radar, course.windSpeedMs);
  const floorM = floorHeightM(reflection, k, grid.carriedRad);
  const ratioAt = (grazingRad: number): Complex =>
    boundaryRatio(reflection(grazingRad), k * Math.sin(grazingRad), { ...grid, floorM });
  const heightsM = sequence(grid.points, (m) => floorM + m * grid.spacingM);
  const absorber = heightsM.map((heightM) => absorberNepersPerM(grid, heightM));

  const pathOf = (nodes: ProfileNode[]): Path => {
    const rangesM = nodes.map((node) => node.rangeM);
    const grazing = nodes.map((node) => grazingAngleRad(node.profile, radar));
    const mUnits = nodes.map(({ profile }) => {
      // The floor's point stands for the half cell above it, where a log profile is steep.
      const values = heightsM.map((z, m) => profile(m === 0 ? z + grid.spacingM / 6 : z));
      // A constant only turns the phase, and taking it off spares the kernel's precision.
      const atAntenna = profile(radar.antennaHeightM);
      return values.map((value) => value - atAntenna);
    });
    const blendAt = (rangeM: number): [near: number, far: number, share: number] => {
      if (nodes.length === 1) return [0, 0, 0];
      const i = bracket(rangesM, rangeM);
      return [i, i + 1, clamp((rangeM - rangesM[i]) / (rangesM[i + 1] - rangesM[i]), 0, 1)];
    };
    const blendedGrazing = (rangeM: number): number => {
      const [near, far, share] = blendAt(rangeM);
      return (1 - share) * grazing[near](rangeM) + share * grazing[far](rangeM);
    };
    const grazingAt = nodes.length === 1 ? grazing[0] : blendedGrazing;
    return {
      screen({ fromM, stepM }) {
        const [near, far, share] = blendAt(fromM + stepM / 2);
        const screen = new Float64Array(2 * grid.points);
        for (let m = 0; m < grid.points; m++) {
          const here = mUnits[near][m] + share * (mUnits[far][m] - mUnits[near][m]);
          const phaseRad = (k * stepM * 1e-6 * here) / 2;
          const size = Math.exp((-absorber[m] * stepM) / 2);
          screen[2 * m] = size * Math.cos(phaseRad);
          screen[2 * m + 1] = size * Math.sin(phaseRad);
        }
        return screen;
      },
      boundary({ fromM, stepM, reads }) {
        const ratios = new Float64Array(2 * reads.length);
        let lastRad = 0;
        let ratio: Complex = { re: 0, im: 0 };
        for (let step = 0; step < reads.length; step++) {
          const rangeM = fromM + (step + 0.5) * stepM;
          const angleRad = Math.min(grazingAt(rangeM), grid.carriedRad);
          if (Math.abs(angleRad - lastRad) > SAME_ANGLE_SHARE * angleRad) {
            ratio = ratioAt(angleRad);
            lastRad = angleRad;
          }
          ratios[2 * step] = ratio.re;
          ratios[2 * step + 1] = ratio.im;
        }
        return ratios;
      },
    };
  };

  return {
    points: grid.points,
    source: sourceField(radar, grid, floorM),
    probes: course.heightsM.map((heightM) => probeAt((heightM - floorM) / grid.spacingM)),
    readCount: course.rangesM.length,
    legs: planLegs(course, grid),
    paths: course.atmospheres.map(pathOf),
  };
}

function planLegs({ radar, rangesM, atmospheres, windSpeedMs }: Course, grid: Grid): Leg[] {
  const changingAir = atmospheres.some((nodes) => nodes.length > 1);
  // Near the antenna the grazing angle falls fast, and with it Γ, unless Γ is −1 throughout.
  const changingSea = windSpeedMs > 0 || radar.polarization === 'V';
  const firstBounceM = radar.antennaHeightM / Math.tan(grid.carriedRad);
  const longestAt = (rangeM: number): number =>
    changingSea ? Math.min(grid.stepM, Math.max(rangeM, firstBounceM) / 4) : grid.stepM;

  const propagators = new Map<number, Float64Array>();
  const legs: Leg[] = [];
  let atM = 0;
  for (const readM of rangesM) {
    const total = Math.max(1, Math.ceil((readM - atM) / grid.stepM - 1e-9));
    const wholeM = (readM - atM) / total;
    // Counted in parts of a whole step that are powers of two, so that few propagators are needed.
    for (let done = 0; done < total; ) {
      let part = 1;
      while (wholeM * part > longestAt(atM) * 1.000001 || !Number.isInteger(done / part)) part /= 2;
      // To the micrometre, so that rounding in the ranges does not split a leg.
      const stepM = round(wholeM * part, 6);
      done += part;
      const last = legs.at(-1);
      if (last?.stepM === stepM && !changingAir) last.reads.push(done === total);
      else {
        const propagator = propagators.get(stepM) ?? vacuumStep(radar, grid, stepM);
        propagators.set(stepM, propagator);
        legs.push({ fromM: atM, stepM, reads: [done === total], propagator });
      }
      atM += stepM;
    }
    atM = readM;
  }
  return legs;
}

function vacuumStep(radar: Radar, grid: Grid, stepM: number): Float64Array {
  const k = wavenumberPerM(radar.frequencyGHz);
  const propagator = new Float64Array(2 * (grid.points + 1));
  for (let mode = 0; mode < grid.points; mode++) {
    const p = (Math.PI * mode) / (grid.points * grid.spacingM);
    if (p >= k) break;
    // √(k² − p²) − k, without the cancellation.
    const phaseRad = (-stepM * p * p) / (Math.sqrt(k * k - p * p) + k);
    const size = angleTaper(mode / grid.points);
    propagator[2 * mode] = size * Math.cos(phaseRad);
    propagator[2 * mode + 1] = size * Math.sin(phaseRad);
  }
  return propagator;
}
