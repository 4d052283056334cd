import { readdirSync, readFileSync } from 'node:fs';
import { quantile } from '../../core/base/statistics.ts';
import { freeSpaceLossDb } from '../../core/propagation/loss.ts';
import type { LossTable, Scenario } from '../../core/propagation/scenario.ts';
import { fixture } from './shared.ts';

type Reference = Scenario & Pick<LossTable, 'lossDb'>;

/** Loss from PyWaveProp, an independent split-step Padé solver. */
export const REFERENCE_CASES = readdirSync(fixture('propagation')).map((file) => ({
  name: file.replace('.json', ''),
  scenario: JSON.parse(readFileSync(fixture(`propagation/${file}`), 'utf8')) as Reference,
}));

/** A quantile of the differences, wherever the reference is within `overDb` of free space. */
export function differenceDb(
  reference: Reference,
  { lossDb }: LossTable,
  overDb: number,
  share: number,
) {
  const differencesDb = reference.lossDb.flatMap((row, i) => {
    const limitDb =
      freeSpaceLossDb(reference.radar.frequencyGHz ?? 0, reference.rangesKm[i] * 1000) + overDb;
    return row.flatMap((db, j) =>
      db !== null && db < limitDb ? [Math.abs((lossDb[i][j] ?? 0) - db)] : [],
    );
  });
  return quantile(differencesDb, share);
}
