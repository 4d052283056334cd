const EARTH_RADIUS_M = 6_371_000;
export const ZERO_CELSIUS_K = 273.15;

/** Equation 5. */
export function refractivityNUnits(
  pressureHpa: number,
  temperatureC: number,
  vapourPressureHpa: number,
): number {
  const temperatureK = temperatureC + ZERO_CELSIUS_K;
  return (77.6 / temperatureK) * (pressureHpa + (4810 * vapourPressureHpa) / temperatureK);
}

/** Equation 7. */
export function modifiedRefractivityMUnits(nUnits: number, heightM: number): number {
  return nUnits + (heightM / EARTH_RADIUS_M) * 1e6;
}

/** Over water (ITU-R P.453). */
export function vapourPressureHpa(
  pressureHpa: number,
  temperatureC: number,
  relativeHumidityPercent: number,
): number {
  const t = temperatureC;
  const enhancement = 1 + 1e-4 * (7.2 + pressureHpa * (0.032 + 5.9e-6 * t * t));
  const saturationHpa = 6.1121 * Math.exp(((18.678 - t / 234.5) * t) / (t + 257.14));
  return (relativeHumidityPercent / 100) * enhancement * saturationHpa;
}
