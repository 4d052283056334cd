import type { PowerBudget, Radar } from '../base/radar.ts';
import { indexOfLeast } from '../base/statistics.ts';
import { RADAR_PRESETS } from './presets.ts';

/** For a radar whose own budget is not known: that of the preset nearest in beam and frequency. */
export function typicalBudget(radar: Radar): { budget: PowerBudget; assumption: string } {
  const distances = RADAR_PRESETS.map((preset) =>
    Math.hypot(
      Math.log(preset.radar.beamwidthDeg / radar.beamwidthDeg),
      Math.log(preset.radar.frequencyGHz / radar.frequencyGHz),
    ),
  );
  const { name, budget } = RADAR_PRESETS[indexOfLeast(distances)];
  return {
    budget,
    assumption: `The radar's power budget was not given; that of the preset "${name}" was taken, so ranges are only a guide.`,
  };
}
