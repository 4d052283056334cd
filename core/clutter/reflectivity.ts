import { clamp, RAD_PER_DEG, toDb } from '../base/numeric.ts';
import type { Radar } from '../base/radar.ts';
import { wavelengthM } from '../base/wave.ts';
import type { ReflectivityModel } from './types.ts';

export interface Sea {
  seaState: number;
  beaufort: number;
}

/** σ⁰ in dB. The two power laws give its shape only. */
type Reflectivity = (grazingRad: number, radar: Radar, sea: Sea) => number;

const BEAUFORT_TOPS_MS = [0.2, 1.5, 3.3, 5.4, 7.9, 10.7, 13.8, 17.1, 20.7, 24.4, 28.4, 32.6];
/** Sea state 3. */
export const MODERATE_WIND_MS = 7.6;

/** The sea that a steady wind raises, by GIT's U = 3.16 SS^0.8. */
export function seaOf(windSpeedMs: number): Sea {
  const beaufort = BEAUFORT_TOPS_MS.findIndex((topMs) => windSpeedMs <= topMs);
  return { seaState: (windSpeedMs / 3.16) ** 1.25, beaufort: beaufort < 0 ? 12 : beaufort };
}

/** Equations 3 and 4. */
function criticalAngleRad(lambdaM: number, force: number): number {
  const roughnessM = 0.025 + 0.046 * force ** 1.72;
  return Math.asin(Math.min(1, lambdaM / (4 * Math.PI * roughnessM)));
}

/** Equation 2. */
const barton: Reflectivity = (grazingRad, radar, { beaufort }) => {
  const lambdaM = wavelengthM(radar.frequencyGHz);
  const shadow = Math.min(1, grazingRad / criticalAngleRad(lambdaM, beaufort));
  return 6 * beaufort + toDb((shadow * Math.sin(grazingRad)) / lambdaM) - 64;
};

const morchin: Reflectivity = (grazingRad, radar, { seaState }) => {
  const lambdaM = wavelengthM(radar.frequencyGHz);
  const shadow = Math.min(1, grazingRad / criticalAngleRad(lambdaM, seaState)) ** 1.9;
  const slope = Math.tan((2.44 * (seaState + 1) ** 1.08) / 57.29);
  const diffuse = (4e-7 * 10 ** (0.6 * (seaState + 1)) * shadow * Math.sin(grazingRad)) / lambdaM;
  return toDb(diffuse + Math.exp(-1 / (Math.tan(grazingRad) * slope) ** 2) / slope ** 2);
};

/** Horst, Dyer and Tuley (1978), looking across the wind: the aspect only scales the level. */
const git: Reflectivity = (psi, { frequencyGHz, polarization }, sea) => {
  const lambda = wavelengthM(frequencyGHz);
  // The model has no calm sea.
  const wind = 3.16 * Math.max(0.25, sea.seaState) ** 0.8;
  const waves = 0.00452 * wind ** 2.5;
  const roughness4 = (((14.4 * lambda + 5.5) * psi * waves) / lambda) ** 4;
  const interference = roughness4 / (1 + roughness4);
  const windTerm = (1.94 * wind) / (1 + wind / 15.4);
  const { log } = Math;
  if (frequencyGHz > 10) {
    const hh = toDb(5.78e-6 * psi ** 0.547 * interference * windTerm ** (1.93 * lambda ** -0.04));
    if (polarization === 'H') return hh;
    return hh - 1.38 * log(waves) + 3.43 * log(lambda) + 1.31 * log(psi) + 18.55;
  }
  const windFactor = windTerm ** (1.1 * (lambda + 0.015) ** -0.4);
  const hh = toDb(3.9e-6 * lambda * psi ** 0.4 * interference * windFactor);
  if (polarization === 'H') return hh;
  const [a, b, c, d] = frequencyGHz >= 3 ? [1.05, 1.09, 1.27, 9.7] : [1.73, 3.76, 2.46, 22.2];
  return hh - a * log(waves + 0.015) + b * log(lambda) + c * log(psi + 1e-4) + d;
};

const NRL_COEFFICIENTS = {
  H: [-73, 20.781, 7.351, 25.65, 0.0054],
  V: [-50.796, 25.93, 0.7093, 21.588, 0.00211],
};

/** Gregers-Hansen and Mital (2012), fitted for sea states 0 to 6. */
const nrl: Reflectivity = (grazingRad, radar, sea) => {
  const [c1, c2, c3, c4, c5] = NRL_COEFFICIENTS[radar.polarization];
  const degrees = grazingRad / RAD_PER_DEG;
  const seaState = clamp(sea.seaState, 0, 6);
  return (
    c1 +
    c2 * Math.log10(Math.sin(grazingRad)) +
    ((27.5 + c3 * degrees) * Math.log10(radar.frequencyGHz)) / (1 + 0.95 * degrees) +
    c4 * (1 + seaState) ** (1 / (2 + 0.085 * degrees + 0.033 * seaState)) +
    c5 * degrees ** 2
  );
};

export const REFLECTIVITY_DB: Record<ReflectivityModel, Reflectivity> = {
  theta0: () => 0,
  theta4: (grazingRad) => 4 * toDb(grazingRad),
  barton,
  morchin,
  git,
  nrl,
};
