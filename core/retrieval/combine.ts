import { median, quantile, sum } from '../base/statistics.ts';
import { blurred, DENSITY_POINTS, estimateOf, fromLogWeights, widthM } from './density.ts';
import { type Cause, type Doubt, doubt } from './reasons.ts';
import { doubtOfShape, type Found, type SectorRetrieval } from './sector-retrieval.ts';

/** More than the sea's own change from upwind to downwind. */
const BLOCKED_DB = 15;
const SUSPECT: Cause[] = ['cut', 'uneven', 'loose', 'blocked'];
/** Any one sector may be wholly wrong; this keeps it from vetoing the rest. */
const STRAY_SECTOR_CHANCE = 1e-3;
const DISSENT_M = 3;
const DISSENTING_SHARE = 0.2;
const RING_SHARE = 0.6;
const LEAST_SECTORS = 3;
const DEVIATIONS_IN_90 = 3.29;

type Usable = SectorRetrieval & { found: Found };

export interface Combination {
  /** With those that proved blocked marked so. */
  sectors: SectorRetrieval[];
  used: Usable[];
  /** The sector to show, and the answer of them all. */
  answer: SectorRetrieval;
}

/** One answer from the sectors that hold sea clutter. */
export function combineSectors(retrieved: SectorRetrieval[]): Combination {
  if (retrieved.length === 1)
    return { sectors: retrieved, used: retrieved.filter(isUsable), answer: retrieved[0] };
  const sectors = withBlockedMarked(retrieved);
  const usable = sectors.filter(isUsable);
  const rings = ringsIn(sectors);
  if (rings || usable.length === 0)
    return { sectors, used: [], answer: rings ?? commonest(sectors) };

  const clean = usable.filter((sector) => !sector.doubt || !SUSPECT.includes(sector.doubt.cause));
  const used = clean.length >= LEAST_SECTORS ? clean : usable;
  const heightsM = used.map(({ found }) => found.ductHeightM);

  // The sectors share the mast, the model and the drift, so together they are no surer than a
  // typical one: their geometric mean is taken, not their product.
  const logs = new Float64Array(DENSITY_POINTS);
  for (const { found } of used) {
    for (let i = 0; i < DENSITY_POINTS; i++) {
      logs[i] += Math.log(found.density[i] + STRAY_SECTOR_CHANCE / DENSITY_POINTS) / used.length;
    }
  }
  const pooled = fromLogWeights(logs);
  const centreM = estimateOf(pooled).ductHeightM;
  const density = blurred(pooled, scatterM(used, centreM));
  const estimate = estimateOf(density);

  const offM = ({ found }: Usable): number =>
    Math.abs(found.ductHeightM - estimate.ductHeightM) + widthM(found.interval90M) / 4;
  const shown = used.reduce((best, sector) => (offM(sector) < offM(best) ? sector : best));
  const found = { ...estimate, density, fit: shown.found.fit };
  const dissenting = used.filter(({ found: { interval90M } }) => {
    return interval90M[0] > centreM + DISSENT_M || interval90M[1] < centreM - DISSENT_M;
  });
  const doubts = [
    dissenting.length > DISSENTING_SHARE * used.length &&
      doubt('disagree', Math.min(...heightsM), Math.max(...heightsM)),
    clean.length < Math.min(LEAST_SECTORS, sectors.length) &&
      doubt('few', clean.length, sectors.length),
    doubtOfShape(found),
  ];
  return { sectors, used, answer: { ...shown, found, doubt: doubts.find(Boolean) || undefined } };
}

function isUsable(sector: SectorRetrieval): sector is Usable {
  return sector.found !== undefined;
}

/** The scatter between sectors, beyond what their own intervals allow (DerSimonian and Laird). */
function scatterM(used: Usable[], centreM: number): number {
  if (used.length < 2) return 0;
  // The floor keeps one very sure sector from deciding alone.
  const weights = used.map(
    ({ found }) => 1 / ((widthM(found.interval90M) / DEVIATIONS_IN_90) ** 2 + 0.04),
  );
  const squares = sum(used.map(({ found }, i) => weights[i] * (found.ductHeightM - centreM) ** 2));
  const scale = sum(weights) - sum(weights.map((weight) => weight ** 2)) / sum(weights);
  return Math.sqrt(Math.max(0, (squares - used.length + 1) / scale));
}

function withBlockedMarked(sectors: SectorRetrieval[]): SectorRetrieval[] {
  const nearDb = ({ found, gates }: Usable): number =>
    found.fit.clutterDb[gates.use.findIndex((use) => use !== 'near') + 4];
  const strongDb = quantile(sectors.filter(isUsable).map(nearDb), 0.75);
  return sectors.map((sector) => {
    const weakerDb = isUsable(sector) ? strongDb - nearDb(sector) : 0;
    return weakerDb > BLOCKED_DB ? { ...sector, doubt: doubt('blocked', weakerDb) } : sector;
  });
}

/** Showers lie at any range; the rings of a surface-based duct keep to one all round. */
function ringsIn(sectors: SectorRetrieval[]): SectorRetrieval | undefined {
  const lit = sectors.filter((sector) => sector.found || sector.strayFromM !== undefined);
  const rangeM = median(lit.flatMap((sector) => sector.strayFromM ?? []));
  const ringed = lit.filter(({ strayFromM = 0 }) => Math.abs(strayFromM - rangeM) < 0.2 * rangeM);
  if (ringed.length < Math.max(2 * LEAST_SECTORS, RING_SHARE * lit.length)) return undefined;
  const { profile, gates } = ringed[0];
  return { profile, gates, doubt: doubt('rings', rangeM) };
}

function commonest(sectors: SectorRetrieval[]): SectorRetrieval {
  const like = (why: Doubt | undefined): number =>
    sectors.filter((sector) => sector.doubt?.cause === why?.cause).length;
  return sectors.reduce((best, sector) => (like(sector.doubt) > like(best.doubt) ? sector : best));
}
