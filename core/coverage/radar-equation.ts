import { InputError } from '../base/errors.ts';
import { addDb, fromDb, RAD_PER_DEG, toDb } from '../base/numeric.ts';
import type { PowerBudget, Radar } from '../base/radar.ts';
import { LIGHT_SPEED_M_PER_S, wavelengthM } from '../base/wave.ts';
import { freeSpaceLossDb } from '../propagation/loss.ts';
import { type Detector, requiredSnrDb } from './detection.ts';
import type { Target } from './types.ts';

const THERMAL_NOISE_W_PER_HZ = 1.380649e-23 * 290;
/** Gain times the two beamwidths in degrees, for a practical antenna. */
const GAIN_BEAM_PRODUCT = 26_000;

/** What a free-space range is taken to mean when no budget says. */
const PLAIN_DETECTOR = {
  probabilityOfDetection: 0.5,
  probabilityOfFalseAlarm: 1e-6,
  pulsesIntegrated: 1,
  swerlingCase: 1,
};

export interface Sensitivity {
  requiredProbability: number;
  /**
   * The greatest one-way loss at which the target is found with this probability, as a function
   * of the sea's echo (equation 1, with the true σ⁰) at the same range.
   */
  tolerableLossDb(probability: number): (seaEchoDb: number) => number;
}

export function limitedByClutter(target: Target): boolean {
  return target.freeSpaceRangeKm === undefined;
}

export function sensitivityFor(
  radar: Radar,
  budget: PowerBudget | undefined,
  target: Target,
): Sensitivity {
  const detector = budget ?? PLAIN_DETECTOR;
  const requiredProbability = detector.probabilityOfDetection;
  if (target.freeSpaceRangeKm !== undefined) {
    const atRangeDb = freeSpaceLossDb(radar.frequencyGHz, target.freeSpaceRangeKm * 1000);
    return {
      requiredProbability,
      tolerableLossDb(probability) {
        const sparedDb =
          requiredSnrDb(requiredProbability, detector) - requiredSnrDb(probability, detector);
        return () => atRangeDb + sparedDb / 2;
      },
    };
  }
  if (!budget || target.rcsM2 === undefined) {
    throw new InputError(
      "The target's range cannot be found; give its free-space range, or its radar cross-section and the radar's power budget.",
    );
  }

  const gainDb = echoToNoiseDb(radar, budget);
  const targetDb = gainDb + toDb(target.rcsM2);
  const clutterDb = gainDb + toDb(cellM2PerM(radar, budget)) - (budget.clutterRejectionDb ?? 0);
  // The sea hardly changes within one look, so integrating pulses does not help against it.
  const onePulse: Detector = { ...budget, pulsesIntegrated: 1 };
  return {
    requiredProbability,
    tolerableLossDb(probability) {
      const overNoiseDb = requiredSnrDb(probability, budget);
      const overClutterDb = requiredSnrDb(probability, onePulse) + clutterDb;
      return (seaEchoDb) => (targetDb - addDb(overNoiseDb, overClutterDb + seaEchoDb)) / 2;
    },
  };
}

/** One pulse's signal-to-noise ratio for 1 m², were there no loss on the way. */
function echoToNoiseDb(radar: Radar, budget: PowerBudget): number {
  const energyJ = budget.peakPowerKw * 1e3 * budget.pulseWidthUs * 1e-6;
  const captureDb = toDb((4 * Math.PI) / wavelengthM(radar.frequencyGHz) ** 2);
  const gainsDb = 2 * budget.antennaGainDb - budget.noiseFigureDb - budget.lossesDb;
  return toDb(energyJ / THERMAL_NOISE_W_PER_HZ) + captureDb + gainsDb;
}

/** The clutter cell's area for each metre of range. 0.75 is a Gaussian beam's two-way width. */
function cellM2PerM(radar: Radar, budget: PowerBudget): number {
  const widthDeg =
    budget.horizontalBeamwidthDeg ??
    Math.min(360, GAIN_BEAM_PRODUCT / fromDb(budget.antennaGainDb) / radar.beamwidthDeg);
  const depthM = budget.rangeResolutionM ?? (LIGHT_SPEED_M_PER_S * budget.pulseWidthUs * 1e-6) / 2;
  return 0.75 * widthDeg * RAD_PER_DEG * depthM;
}
