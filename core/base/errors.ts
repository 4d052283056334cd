/** Bad input. The message is one sentence for the user: the cause, then the remedy. */
export class InputError extends Error {
  override name = 'InputError';
}

export type RequiredRadarValue = 'frequencyGHz' | 'antennaHeightM';

const HOW_TO_GIVE: Record<RequiredRadarValue, [what: string, flag: string]> = {
  frequencyGHz: ['frequency', '--frequency-ghz'],
  antennaHeightM: ['antenna height', '--antenna-height-m'],
};

/** A radar value that is never guessed. The window asks for it; the terminal names the flag. */
export class MissingRadarValueError extends InputError {
  override name = 'MissingRadarValueError';
  readonly missing: RequiredRadarValue[];

  constructor(missing: RequiredRadarValue[], sourceName?: string) {
    const what = missing.map((key) => HOW_TO_GIVE[key][0]).join(' or ');
    const flags = missing.map((key) => HOW_TO_GIVE[key][1]).join(' and ');
    const cause = sourceName ? `${sourceName} does not say` : 'Nothing says';
    super(`${cause} the radar's ${what}; give ${flags}.`);
    this.missing = missing;
  }
}
