import { solveSymmetric } from '../base/cholesky.ts';
import { clamp, DB_PER_NEPER, fromDb, toDb } from '../base/numeric.ts';
import { logNormalCdf } from '../base/statistics.ts';
import type { Curve } from './curves.ts';
import { type ErrorModel, PATCH_LENGTH_M } from './error-model.ts';
import { type Gates, isFitted, quietestDb } from './gates.ts';

// The unknowns beside the duct height. The last four are in units of their own deviation.
const [LEVEL, NOISE, DRIFT, LOG_DRIFT, MAST, SLOPE] = [0, 1, 2, 3, 4, 5];
const UNKNOWNS = 6;
/** The noise is a share of the quietest power seen, so that "no noise in sight" is just zero. */
const PRIOR_MEANS = [0, 0.5, 0, 0, 0, 0];
const PRIOR_WEIGHTS = [1e-8, 1, 1, 1, 1, 1];
const LEAST_NOISE = 1e-4;
/** A derivative taken inside a null says nothing of a finite change. */
const STEEPEST_DB_PER_M = 12;
/** Neighbouring bounds fail together, so only one in this distance counts. */
const BOUND_SPACING_M = 1500;
const MAX_ITERATIONS = 12;
const SETTLED = 0.2;

export interface Fitted {
  logLikelihood: number;
  unknowns: Float64Array;
}

/**
 * The likelihood of a profile under one clutter curve. The level, the noise floor, the drifts, the
 * mast's error and the duct's slope are integrated out by Laplace's method; the patches, a
 * first-order Markov process in range, exactly by a Kalman filter.
 */
export class Likelihood {
  private readonly cells: number[] = [];
  /** −1 for "less than", 1 for "more than", else 0. */
  private readonly bounds: number[] = [];
  private readonly memories: number[] = [];
  private readonly quietDb: number;
  private readonly noises: number[];
  private readonly drifts: number[];
  private readonly logDrifts: number[];
  private readonly slopes: number[];
  private readonly gates: Gates;
  private readonly errors: ErrorModel;

  private readonly normal = new Float64Array(UNKNOWNS ** 2);
  private readonly factor = new Float64Array(UNKNOWNS ** 2);
  private readonly pull = new Float64Array(UNKNOWNS);
  private readonly step = new Float64Array(UNKNOWNS);
  private logVariances = 0;

  constructor(gates: Gates, errors: ErrorModel) {
    const { rangesM, use } = gates;
    this.gates = gates;
    this.errors = errors;
    let [lastBoundM, lastM] = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
    rangesM.forEach((rangeM, cell) => {
      const bound = use[cell] === 'below' ? -1 : Number(use[cell] === 'saturated');
      if (!isFitted(use[cell]) || (bound !== 0 && rangeM < lastBoundM + BOUND_SPACING_M)) return;
      this.cells.push(cell);
      this.bounds.push(bound);
      this.memories.push(Math.exp((lastM - rangeM) / PATCH_LENGTH_M));
      if (bound === 0) lastM = rangeM;
      else lastBoundM = rangeM;
    });
    this.quietDb = quietestDb(gates);
    this.noises = gates.stcDb.map(fromDb);
    this.drifts = rangesM.map((rangeM) => (errors.driftDbPer50Km * rangeM) / 50_000);
    this.logDrifts = rangesM.map(
      (r) => errors.driftDbPerDecade * Math.log10(Math.max(r, 1) / 10_000),
    );
    // What builds up along a path feels the path's mean change, which is half the change at its end.
    this.slopes = rangesM.map((rangeM) => (errors.slopeMPer100Km * rangeM) / 200_000);
  }

  /** Gives up early on a curve that cannot reach `hopeless`. */
  fit(curve: Curve, hopeless = Number.NEGATIVE_INFINITY): Fitted {
    const unknowns = Float64Array.from(PRIOR_MEANS);
    unknowns[LEVEL] = this.startingLevelDb(curve);
    unknowns[NOISE] = 1;
    const { normal, pull, step, factor } = this;
    for (let iteration = 1; ; iteration++) {
      const squares = this.linearise(curve, unknowns);
      const logVolume = solveSymmetric(normal, pull, step, factor);
      const held = step[NOISE] < -unknowns[NOISE] / 2;
      if (held) this.holdNoise(unknowns[NOISE]);
      let gain = 0;
      for (let j = 0; j < UNKNOWNS; j++) gain += step[j] * pull[j];
      const logLikelihood = -(squares + this.logVariances + logVolume) / 2;
      if (gain < SETTLED || iteration === MAX_ITERATIONS) {
        return { logLikelihood: logLikelihood + clamp(gain, 0, SETTLED) / 2, unknowns };
      }
      if ((!held || iteration > 3) && logLikelihood + 0.6 * gain < hopeless)
        return { logLikelihood: logLikelihood + gain / 2, unknowns };
      for (let j = 0; j < UNKNOWNS; j++) unknowns[j] += step[j];
    }
  }

  /** The fitted clutter and noise at every gate, in the recording's own dB. */
  predict(curve: Curve, { unknowns }: Fitted): { clutterDb: number[]; noiseDb: number[] } {
    return {
      clutterDb: this.noises.map((_, cell) => this.quietDb + this.clutterDb(curve, unknowns, cell)),
      noiseDb: this.noises.map((noise) => this.quietDb + toDb(noise * unknowns[NOISE])),
    };
  }

  /** Over the quietest power. */
  private clutterDb(curve: Curve, unknowns: Float64Array, cell: number): number {
    return (
      curve.clutterDb[cell] +
      unknowns[LEVEL] +
      unknowns[DRIFT] * this.drifts[cell] +
      unknowns[LOG_DRIFT] * this.logDrifts[cell] +
      unknowns[MAST] * this.errors.mastM * limited(curve.perMastMDb[cell]) +
      unknowns[SLOPE] * this.slopes[cell] * limited(curve.perDuctMDb[cell])
    );
  }

  /** From the gates that stand well clear of the noise, or the nearest if none does. */
  private startingLevelDb(curve: Curve): number {
    let [total, count] = [0, 0];
    for (const cell of this.cells) {
      const overDb = this.gates.powerDb[cell] - this.quietDb;
      if (count > 0 && overDb - this.gates.stcDb[cell] < 8) continue;
      total += overDb - curve.clutterDb[cell];
      count++;
    }
    return total / count;
  }

  /** Takes a large fall of the noise in its logarithm, so that it cannot overshoot zero. */
  private holdNoise(noise: number): void {
    const held = 1e9;
    const pull = this.pull[NOISE];
    this.normal[NOISE * UNKNOWNS + NOISE] += held;
    this.pull[NOISE] +=
      held *
      (Math.max(LEAST_NOISE, noise / 30, noise * Math.exp(this.step[NOISE] / noise)) - noise);
    solveSymmetric(this.normal, this.pull, this.step, this.factor);
    this.pull[NOISE] = pull;
  }

  /** Fills the normal equations about these unknowns and returns the weighted sum of squares. */
  private linearise(curve: Curve, unknowns: Float64Array): number {
    const { normal, pull, cells, bounds, errors } = this;
    const { powerDb, speckleDb } = this.gates;
    const patchVariance = errors.patchDb ** 2;
    const boundDb = Math.hypot(speckleDb, errors.patchDb, 1.5);
    normal.fill(0);
    pull.fill(0);
    patch.fill(0);
    let [squares, uncertainty, variances] = [0, patchVariance, 1];
    this.logVariances = 0;

    for (let n = 0; n < cells.length; n++) {
      const cell = cells[n];
      const clutter = fromDb(this.clutterDb(curve, unknowns, cell));
      const total = clutter + this.noises[cell] * unknowns[NOISE];
      // The model's share of clutter, not the measured one, which would bias the height low.
      const share = clutter / total;
      row[LEVEL] = share;
      row[NOISE] = (DB_PER_NEPER * this.noises[cell]) / total;
      row[DRIFT] = share * this.drifts[cell];
      row[LOG_DRIFT] = share * this.logDrifts[cell];
      row[MAST] = share * errors.mastM * limited(curve.perMastMDb[cell]);
      row[SLOPE] = share * this.slopes[cell] * limited(curve.perDuctMDb[cell]);
      row[UNKNOWNS] = powerDb[cell] - this.quietDb - toDb(total);

      let weight: number;
      if (bounds[n] === 0) {
        const memory = this.memories[n];
        uncertainty = patchVariance + memory * memory * (uncertainty - patchVariance);
        const variance = speckleDb * speckleDb + share * share * uncertainty;
        weight = 1 / variance;
        const kalmanGain = uncertainty * share * weight;
        uncertainty *= 1 - kalmanGain * share;
        for (let j = 0; j <= UNKNOWNS; j++) {
          const expected = memory * patch[j];
          row[j] -= share * expected;
          patch[j] = expected + kalmanGain * row[j];
        }
        squares += weight * row[UNKNOWNS] * row[UNKNOWNS];
        variances *= variance;
        if (n % 32 === 31) {
          this.logVariances += Math.log(variances);
          variances = 1;
        }
      } else {
        const z = (-bounds[n] * row[UNKNOWNS]) / boundDb;
        if (z > 4) continue;
        const logChance = logNormalCdf(z);
        const hazard = Math.exp((-z * z) / 2 - logChance) / Math.sqrt(2 * Math.PI);
        const curvature = clamp(hazard * (hazard + z), 1e-6, 1);
        squares -= 2 * logChance;
        weight = curvature / boundDb ** 2;
        row[UNKNOWNS] = (bounds[n] * boundDb * hazard) / curvature;
      }
      for (let j = 0; j < UNKNOWNS; j++) {
        const weighted = weight * row[j];
        pull[j] += weighted * row[UNKNOWNS];
        for (let k = 0; k <= j; k++) normal[j * UNKNOWNS + k] += weighted * row[k];
      }
    }

    this.logVariances += Math.log(variances);
    for (let j = 0; j < UNKNOWNS; j++) {
      const offset = unknowns[j] - PRIOR_MEANS[j];
      squares += PRIOR_WEIGHTS[j] * offset * offset;
      pull[j] -= PRIOR_WEIGHTS[j] * offset;
      normal[j * UNKNOWNS + j] += PRIOR_WEIGHTS[j];
    }
    return squares;
  }
}

/** One gate's derivatives and then its residual; and the filter's estimate of the patch in each. */
const row = new Float64Array(UNKNOWNS + 1);
const patch = new Float64Array(UNKNOWNS + 1);

function limited(dbPerM: number): number {
  return Math.abs(dbPerM) < STEEPEST_DB_PER_M ? dbPerM : Math.sign(dbPerM) * STEEPEST_DB_PER_M;
}
