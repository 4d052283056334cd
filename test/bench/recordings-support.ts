import { PAPER_RADAR } from '../../core/base/radar.ts';
import type { Sweep } from '../../core/base/sweep.ts';
import { simulateSweep } from '../../core/clutter/simulator.ts';

export const PERIOD_S = 2.5;
export const DUCT = { radar: PAPER_RADAR, ductHeightM: 13 };

/** One turn of a navigation radar's video at its fullest. */
export const fullSweep = (): Sweep =>
  simulateSweep({ ...DUCT, rays: 4096, gates: 2048, gateSpacingM: 25 });

export const timeOfTurn = (turn: number): string =>
  new Date(Date.UTC(2026, 0) + turn * PERIOD_S * 1000).toISOString();
