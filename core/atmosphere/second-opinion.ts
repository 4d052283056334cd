import { round, sequence } from '../base/numeric.ts';
import { indexOfLeast } from '../base/statistics.ts';
import type { Weather } from '../base/weather.ts';
import { surfaceLayer } from './coare.ts';
import { MAX_DUCT_HEIGHT_M } from './profile.ts';
import { modifiedRefractivityMUnits, refractivityNUnits } from './refractivity.ts';
import type { SecondOpinion } from './types.ts';

const STEP_M = 0.1;
const SEARCHED_M = 60;
const SCALE_HEIGHT_M_PER_K = 29.3;
const DEFAULT_SENSOR_HEIGHT_M = 10;
const NEUTRAL_BEYOND_M = 500;

/** The height of the least M in COARE's profiles. Null unless all four readings are known. */
export function secondOpinion(weather: Weather): SecondOpinion | null {
  const { windSpeedMs, airTemperatureC, seaTemperatureC, relativeHumidityPercent } = weather;
  if (windSpeedMs === undefined || airTemperatureC === undefined) return null;
  if (seaTemperatureC === undefined || relativeHumidityPercent === undefined) return null;
  const { pressureHpa = 1013.25, sensorHeightM = DEFAULT_SENSOR_HEIGHT_M } = weather;
  const readings = { windSpeedMs, airTemperatureC, seaTemperatureC, relativeHumidityPercent };
  const layer = surfaceLayer({ ...readings, pressureHpa, sensorHeightM });

  const scaleHeightM = SCALE_HEIGHT_M_PER_K * (airTemperatureC + 273.15);
  const mUnits = sequence(SEARCHED_M / STEP_M, (i) => {
    const heightM = (i + 1) * STEP_M;
    const { temperatureC, humidityKgPerKg } = layer.airAt(heightM);
    const hereHpa = pressureHpa * Math.exp(-heightM / scaleHeightM);
    const vapourHpa = (humidityKgPerKg * hereHpa) / (0.622 + 0.378 * humidityKgPerKg);
    return modifiedRefractivityMUnits(
      refractivityNUnits(hereHpa, temperatureC, vapourHpa),
      heightM,
    );
  });
  const least = indexOfLeast(mUnits);
  const ductHeightM = least === 0 ? 0 : round((least + 1) * STEP_M, 1);

  const lengthM = layer.obukhovLengthM;
  const stability =
    Math.abs(lengthM) > NEUTRAL_BEYOND_M ? 'neutral' : lengthM < 0 ? 'unstable' : 'stable';
  if (!Number.isFinite(mUnits[least]) || ductHeightM > MAX_DUCT_HEIGHT_M) {
    const caution = 'In air like this the bulk formula runs away, so the weather gives no height.';
    return { ductHeightM: null, stability, caution };
  }
  if (stability !== 'stable') return { ductHeightM, stability };
  const caution =
    'The air is warmer than the sea, where a small sensor error moves this figure far.';
  return { ductHeightM, stability, caution };
}

export function secondOpinionAssumptions(weather: Weather): string[] {
  return weather.sensorHeightM === undefined
    ? [
        `For the second opinion the weather sensors were taken to be ${DEFAULT_SENSOR_HEIGHT_M} m above the sea.`,
      ]
    : [];
}
