import { InputError } from '../../base/errors.ts';
import { type Radar, radarSchema } from '../../base/radar.ts';
import { crediblePosition, credibleRadar, credibleWeather, KNOT_MS } from '../credible.ts';
import { quoted, type RawSweep, saysSimulated } from '../recording.ts';
import { wordsOf } from './headings.ts';
import { parseNumber } from './numbers.ts';

const FEET_M = 0.3048;

/** Each setting's names, and what each unit is multiplied by. '' stands for no unit given. */
const SETTINGS = {
  frequencyGHz: [/^(radar )?(frequency|freq)\b/, { ghz: 1, mhz: 1e-3, hz: 1e-9 }],
  antennaHeightM: [/^(antenna|radar|mast) height\b/, { m: 1, ft: FEET_M }],
  beamwidthDeg: [/^(vertical )?beam ?width\b/, { deg: 1, degrees: 1, '': 1 }],
  elevationDeg: [/^(beam )?elevation( angle)?\b/, { deg: 1, degrees: 1, '': 1 }],
  latitudeDeg: [/^(latitude|lat)\b/, { deg: 1, n: 1, s: -1, '': 1 }],
  longitudeDeg: [/^(longitude|lon)\b/, { deg: 1, e: 1, w: -1, '': 1 }],
  windSpeedMs: [/^wind( speed)?\b/, { ms: 1, 'm s': 1, kn: KNOT_MS, knots: KNOT_MS }],
} satisfies Record<string, [RegExp, Record<string, number>]>;

type Settings = Pick<RawSweep, 'radar' | 'simulated' | 'position' | 'weather'>;

function readSetting(note: string): [keyof typeof SETTINGS, number] | undefined {
  const parts = /^([^\d:=]+?)\s*[:=\s]\s*([+−-]?[\d.,]*\d(?:e[+-]?\d+)?)\s*([^\d]*)$/i.exec(note);
  if (!parts) return undefined;
  const label = wordsOf(parts[1]);
  for (const [key, [pattern, scales]] of Object.entries(SETTINGS)) {
    if (!pattern.test(label)) continue;
    const unit = wordsOf(parts[3]) || label.replace(pattern, '').trim();
    const scale = Object.entries(scales).find(([name]) => name === unit)?.[1];
    // No radar has a frequency or a height in thousands of these units, so a comma is a decimal.
    const mark = parts[2].includes(',') && scale === 1 ? 'comma' : 'point';
    const value = parseNumber(parts[2], mark);
    if (scale && value !== undefined) return [key as keyof typeof SETTINGS, value * scale];
  }
  return undefined;
}

/** What the lines above a table say, such as "# frequency_ghz: 9.41". */
export function readSettings(name: string, notes: string[]): Settings {
  const stated: Partial<Record<keyof typeof SETTINGS, number>> = {};
  let polarization: Radar['polarization'] | undefined;
  for (const note of notes.filter((text) => text.length < 200)) {
    const letter = /^pol(?:ari[sz]ation)? ([hv])(?:h|v|orizontal|ertical)?$/.exec(wordsOf(note));
    if (letter) polarization = letter[1] === 'v' ? 'V' : 'H';
    const setting = readSetting(note.normalize('NFKC'));
    if (!setting) continue;
    const [key, value] = setting;
    stated[key] = value;
    const schema = Object.entries(radarSchema.shape).find(([known]) => known === key)?.[1];
    const problem = schema?.safeParse(value).error?.issues[0].message;
    if (problem) {
      throw new InputError(`${name} says ${quoted(note)}, but that ${problem}; correct the line.`);
    }
  }
  const { latitudeDeg, longitudeDeg, windSpeedMs, ...radar } = stated;
  return {
    radar: credibleRadar({ ...radar, polarization }),
    simulated: notes.some((note) => saysSimulated(note) && !/\b(not?|false)\b/i.test(note)),
    ...crediblePosition(latitudeDeg, longitudeDeg),
    ...(windSpeedMs !== undefined && { weather: credibleWeather({ windSpeedMs }) }),
  };
}
