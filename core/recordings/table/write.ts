import { InputError } from '../../base/errors.ts';
import { round } from '../../base/numeric.ts';
import type { Sweep } from '../../base/sweep.ts';

function powerText(powerDb: number): string {
  if (Number.isFinite(powerDb)) return String(round(powerDb, 2));
  return Number.isNaN(powerDb) ? '' : powerDb > 0 ? 'Inf' : '-Inf';
}

/** The settings and headings of a clutter CSV whose sweeps are like this one. */
export function clutterCsvHeader(sweep: Sweep): string {
  const { radar } = sweep;
  const settings = Object.entries({
    source: sweep.simulated ? 'simulated' : undefined,
    frequency_ghz: radar.frequencyGHz,
    antenna_height_m: radar.antennaHeightM,
    beamwidth_deg: radar.beamwidthDeg,
    elevation_deg: radar.elevationDeg,
    polarization: radar.polarization,
    wind_ms: sweep.weather?.windSpeedMs,
    latitude_deg: sweep.position?.latitudeDeg,
    longitude_deg: sweep.position?.longitudeDeg,
  }).flatMap(([key, value]) => (value === undefined ? [] : `# ${key}: ${value}\n`));
  const headings = [
    sweep.time && 'time',
    sweep.azimuthsDeg && 'azimuth_deg',
    'range_km',
    sweep.uncalibrated ? 'power_counts' : 'power_dbm',
  ];
  return `${settings.join('')}${headings.filter(Boolean).join(',')}\n`;
}

/** One piece of text for each ray. */
export function* clutterCsvRows(sweep: Sweep, index: number): Generator<string> {
  if (index > 0 && !sweep.time) {
    throw new InputError('Scans with no times cannot share one table; give them a start time.');
  }
  const ranges = Array.from(sweep.rangesM, (rangeM) => round(rangeM / 1000, 6));
  for (let ray = 0; ray < (sweep.azimuthsDeg?.length ?? 1); ray++) {
    const azimuth = sweep.azimuthsDeg ? `${round(sweep.azimuthsDeg[ray], 3)},` : '';
    const lead = `${sweep.time ? `${sweep.time},` : ''}${azimuth}`;
    const start = ray * ranges.length;
    yield ranges
      .map((range, gate) => `${lead}${range},${powerText(sweep.powerDb[start + gate])}\n`)
      .join('');
  }
}
