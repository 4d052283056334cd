import FFT from 'fft.js';
import { polar } from '../base/complex.ts';
import type { Radar } from '../base/radar.ts';
import { wavenumberPerM } from '../base/wave.ts';
import { antennaPattern } from './antenna.ts';
import { angleTaper, type Grid } from './grid.ts';

/**
 * The field at the antenna, less its image, as interleaved complex values. It is built from its
 * angles, so a wide beam needs no fine grid.
 */
export function sourceField(radar: Radar, grid: Grid, floorM: number): Float64Array {
  const { points, spacingM } = grid;
  const k = wavenumberPerM(radar.frequencyGHz);
  const size = 2 * points;
  const spectrum = new Float64Array(2 * size);
  for (let j = 1 - points; j < points; j++) {
    const verticalPerM = (Math.PI * j) / (points * spacingM);
    const sine = verticalPerM / k;
    if (Math.abs(sine) >= 1) continue;
    // The fourth root makes the far field follow the pattern at steep angles too.
    const weight = antennaPattern(radar, sine) / (1 - sine * sine) ** 0.25 / spacingM;
    const wave = polar(
      weight * angleTaper(Math.abs(j) / points),
      -verticalPerM * (radar.antennaHeightM - floorM),
    );
    for (const sign of [1, -1]) {
      const at = 2 * ((sign * j + size) % size);
      spectrum[at] += sign * wave.re;
      spectrum[at + 1] += sign * wave.im;
    }
  }
  const field = new Float64Array(2 * size);
  new FFT(size).inverseTransform(field, spectrum);
  return field.slice(0, 2 * points);
}
