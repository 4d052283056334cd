import type { Weather } from '../base/weather.ts';
import { OXYGEN_LINES, WATER_LINES } from './gas-lines.ts';
import { vapourPressureHpa, ZERO_CELSIUS_K } from './refractivity.ts';

export interface Air {
  dryPressureHpa: number;
  temperatureK: number;
  vapourDensityGPerM3: number;
}

const STANDARD_AIR: Air = {
  dryPressureHpa: 1013.25,
  temperatureK: 288.15,
  vapourDensityGPerM3: 7.5,
};

/** ITU's standard air unless both the temperature and the humidity are known. */
export function airOf(weather: Weather = {}): Air {
  const { airTemperatureC, relativeHumidityPercent, pressureHpa = 1013.25 } = weather;
  if (airTemperatureC === undefined || relativeHumidityPercent === undefined) return STANDARD_AIR;
  const temperatureK = airTemperatureC + ZERO_CELSIUS_K;
  const vapourHpa = vapourPressureHpa(pressureHpa, airTemperatureC, relativeHumidityPercent);
  return {
    dryPressureHpa: pressureHpa - vapourHpa,
    temperatureK,
    vapourDensityGPerM3: (216.7 * vapourHpa) / temperatureK,
  };
}

/** One way, line by line (ITU-R P.676-13, Annex 1). */
export function gasAbsorptionDbPerKm(frequencyGHz: number, air: Air = STANDARD_AIR): number {
  const f = frequencyGHz;
  const p = air.dryPressureHpa;
  const theta = 300 / air.temperatureK;
  const e = (air.vapourDensityGPerM3 * air.temperatureK) / 216.7;
  const shape = (f0: number, width: number, overlap: number): number => {
    const wing = (offset: number): number =>
      (width - overlap * offset) / (offset ** 2 + width ** 2);
    return (f / f0) * (wing(f0 - f) + wing(f0 + f));
  };

  let lines = 0;
  for (const [f0, a1, a2, a3, a4, a5, a6] of OXYGEN_LINES) {
    const strength = a1 * 1e-7 * p * theta ** 3 * Math.exp(a2 * (1 - theta));
    const width = Math.hypot(a3 * 1e-4 * (p * theta ** (0.8 - a4) + 1.1 * e * theta), 1.5e-3);
    lines += strength * shape(f0, width, (a5 + a6 * theta) * 1e-4 * (p + e) * theta ** 0.8);
  }
  for (const [f0, b1, b2, b3, b4, b5, b6] of WATER_LINES) {
    const strength = b1 * 0.1 * e * theta ** 3.5 * Math.exp(b2 * (1 - theta));
    const v = b3 * 1e-4 * (p * theta ** b4 + b5 * e * theta ** b6);
    const width = 0.535 * v + Math.sqrt(0.217 * v * v + (2.1316e-12 * f0 * f0) / theta);
    lines += strength * shape(f0, width, 0);
  }
  const debyeWidth = 5.6e-4 * (p + e) * theta ** 0.8;
  const debye = 6.14e-5 / (debyeWidth * (1 + (f / debyeWidth) ** 2));
  const nitrogen = (1.4e-12 * p * theta ** 1.5) / (1 + 1.9e-5 * f ** 1.5);
  return 0.182 * f * (lines + f * p * theta ** 2 * (debye + nitrogen));
}
