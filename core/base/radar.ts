import { z } from 'zod';
import { MissingRadarValueError, type RequiredRadarValue } from './errors.ts';
import { validate } from './validate.ts';

/** A number with limits, whose message a form can show as it stands. */
export function between(min: number, max: number, unit = ''): z.ZodNumber {
  const error = `must be a number from ${min} to ${max} ${unit}`.trimEnd();
  return z.number({ error }).min(min, { error }).max(max, { error });
}

export const radarSchema = z.object({
  frequencyGHz: between(1, 20, 'GHz'),
  /** Above the sea. */
  antennaHeightM: between(1, 1000, 'm'),
  /** Vertical, between the half-power points. */
  beamwidthDeg: between(0.2, 45, 'degrees'),
  elevationDeg: between(-10, 10, 'degrees'),
  polarization: z.enum(['H', 'V'], { error: 'must be H or V' }),
});
export type Radar = z.infer<typeof radarSchema>;

export const powerBudgetSchema = z.object({
  peakPowerKw: between(0.001, 10_000, 'kW'),
  antennaGainDb: between(0, 70, 'dB'),
  /** After pulse compression, this is still the transmitted length. */
  pulseWidthUs: between(0.01, 1000, 'µs'),
  noiseFigureDb: between(0, 30, 'dB'),
  lossesDb: between(0, 40, 'dB'),
  pulsesIntegrated: between(1, 100).int({ error: 'must be a whole number' }),
  probabilityOfDetection: between(0.1, 0.99),
  probabilityOfFalseAlarm: between(1e-9, 1e-3),
  swerlingCase: between(0, 4).int({ error: 'must be 0, 1, 2, 3 or 4' }),
  /** Sizes the clutter cell. Found from the gain and the vertical beam when absent. */
  horizontalBeamwidthDeg: between(0.1, 30, 'degrees').optional(),
  /** Sizes the clutter cell. The pulse's own length when absent. */
  rangeResolutionM: between(0.1, 10_000, 'm').optional(),
  /** What Doppler or scan-to-scan processing takes off the clutter. None when absent. */
  clutterRejectionDb: between(0, 80, 'dB').optional(),
});
export type PowerBudget = z.infer<typeof powerBudgetSchema>;

const DEFAULTS = { beamwidthDeg: 2, elevationDeg: 0, polarization: 'H' } as const;
const DEFAULT_NOTES: Record<keyof typeof DEFAULTS, string> = {
  beamwidthDeg: `The vertical beamwidth was not given; ${DEFAULTS.beamwidthDeg}° was taken.`,
  elevationDeg: 'The beam elevation was not given; level (0°) was taken.',
  polarization: 'The polarization was not given; horizontal was taken.',
};
const REQUIRED: RequiredRadarValue[] = ['frequencyGHz', 'antennaHeightM'];

/** Merges what is known of a radar, later layers first, and lists each default that was used. */
export function resolveRadar(
  layers: (Partial<Radar> | undefined)[],
  sourceName?: string,
): { radar: Radar; assumptions: string[] } {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  const known = Object.fromEntries(entries.filter(([, value]) => value != null));
  const missing = REQUIRED.filter((key) => !(key in known));
  if (missing.length > 0) throw new MissingRadarValueError(missing, sourceName);
  const what = sourceName ? `the radar of ${sourceName}` : 'the radar';
  return {
    radar: validate(radarSchema, { ...DEFAULTS, ...known }, what),
    assumptions: Object.entries(DEFAULT_NOTES)
      .filter(([key]) => !(key in known))
      .map(([, note]) => note),
  };
}

/** Table 1 of Wang et al. (2009). */
export const PAPER_RADAR: Radar = {
  frequencyGHz: 10,
  antennaHeightM: 10,
  beamwidthDeg: 0.7,
  elevationDeg: 0,
  polarization: 'H',
};
