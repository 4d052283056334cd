import { RAD_PER_DEG } from '../base/numeric.ts';
import type { Radar } from '../base/radar.ts';

/** A Gaussian beam's field, 1 on its axis, toward the elevation that has this sine. */
export function antennaPattern(radar: Radar, sine: number): number {
  const offAxis = sine - Math.sin(radar.elevationDeg * RAD_PER_DEG);
  const halfWidth = Math.sin((radar.beamwidthDeg * RAD_PER_DEG) / 2);
  return Math.exp((-Math.LN2 / 2) * (offAxis / halfWidth) ** 2);
}

/** Farther than this from the horizontal, up or down, the beam is more than 60 dB down. */
export function beamEdgeRad(radar: Radar): number {
  return (Math.abs(radar.elevationDeg) + 2.25 * radar.beamwidthDeg) * RAD_PER_DEG;
}
