import { toDb } from '../base/numeric.ts';

export interface Detector {
  probabilityOfFalseAlarm: number;
  pulsesIntegrated: number;
  swerlingCase: number;
}

/** The signal-to-noise ratio that each pulse needs (Shnidman 2002), for Pd from 0.1 to 0.99. */
export function requiredSnrDb(pd: number, detector: Detector): number {
  const { probabilityOfFalseAlarm: pfa, pulsesIntegrated: n } = detector;
  const deviate = (p: number): number => Math.sqrt(-0.8 * Math.log(4 * p * (1 - p)));
  const eta = deviate(pfa) + Math.sign(pd - 0.5) * deviate(pd);
  const steady = eta * (eta + 2 * Math.sqrt(n / 2 + (n < 40 ? 0 : 0.25) - 0.25));
  const freedom = [Number.POSITIVE_INFINITY, 1, n, 2, 2 * n][detector.swerlingCase];
  const c1 = ((17.7006 * pd - 18.4496) * pd + 14.5339) * pd - 3.525;
  const c2 =
    Math.exp(27.31 * pd - 25.14) + (pd - 0.8) * (0.7 * Math.log(1e-5 / pfa) + (2 * n - 20) / 80);
  return toDb(steady / n) + (c1 + (pd > 0.872 ? c2 : 0)) / freedom;
}
