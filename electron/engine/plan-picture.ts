import { wrapDeg } from '../../core/base/sector.ts';
import { median, quantile } from '../../core/base/statistics.ts';
import type { Sweep } from '../../core/base/sweep.ts';
import type { Interval } from '../../core/retrieval/types.ts';
import { NO_DATA, type PlanPicture } from '../protocol/watch.ts';

export interface PictureSize {
  rays: number;
  gates: number;
}

/** Sea clutter ends well within this, even in a strong duct. */
const MAX_RANGE_M = 100_000;
/** More rays than this to a cell would cost time and change nothing that the eye can see. */
const RAYS_PER_CELL = 3;
const SCALE_STEP_DB = 5;

/** The sweep's rays that fall in each of `count` bearings, or the nearest if it is close. */
function raysByBearing(azimuthsDeg: Float32Array, count: number): number[][] {
  const widthDeg = 360 / count;
  const cells = Array.from({ length: count }, (): number[] => []);
  const sorted = azimuthsDeg.map(wrapDeg).sort();
  const steps = Array.from(sorted.subarray(1), (deg, i) => deg - sorted[i]).filter(
    (deg) => deg > 0,
  );
  const reachDeg = Math.min(steps.length > 0 ? median(steps) : widthDeg, 30) * 0.75;
  const nearest = cells.map(() => ({ ray: -1, offDeg: reachDeg }));
  azimuthsDeg.forEach((azimuthDeg, ray) => {
    if (!Number.isFinite(azimuthDeg)) return;
    const home = Math.floor(wrapDeg(azimuthDeg) / widthDeg);
    cells[home % count].push(ray);
    const reach = Math.ceil(reachDeg / widthDeg);
    for (let cell = home - reach; cell <= home + reach; cell++) {
      const offDeg = Math.abs((cell + 0.5) * widthDeg - wrapDeg(azimuthDeg));
      const wrapped = (cell + count) % count;
      if (offDeg < nearest[wrapped].offDeg) nearest[wrapped] = { ray, offDeg };
    }
  });
  return cells.map((rays, cell) => {
    if (rays.length === 0) return nearest[cell].ray < 0 ? [] : [nearest[cell].ray];
    const stride = Math.ceil(rays.length / RAYS_PER_CELL);
    return rays.filter((_, i) => i % stride === 0);
  });
}

/** The sweep's gates, first and one past the last, that each of `count` range cells shows. */
function gatesByRange(rangesM: Float64Array, maxRangeM: number, count: number): Interval[] {
  const widthM = maxRangeM / count;
  const innerEdgeM = rangesM[0] - (rangesM[1] - rangesM[0]) / 2;
  let next = 0;
  return Array.from({ length: count }, (_, cell): Interval => {
    const first = next;
    while (next < rangesM.length && rangesM[next] < (cell + 1) * widthM) next++;
    const centreM = (cell + 0.5) * widthM;
    if (next > first || centreM < innerEdgeM) return [first, next];
    const before = next === rangesM.length || centreM - rangesM[next - 1] < rangesM[next] - centreM;
    return before ? [next - 1, next] : [next, next + 1];
  });
}

/** The mean of the measured values; failing those, the limit (an infinity) or NaN. */
function cellDb(sweep: Sweep, rays: number[], [first, end]: Interval): number {
  let sumDb = 0;
  let count = 0;
  let limitDb = Number.NaN;
  for (const ray of rays) {
    const start = ray * sweep.rangesM.length;
    for (let i = start + first; i < start + end; i++) {
      const db = sweep.powerDb[i];
      if (Number.isFinite(db)) {
        sumDb += db;
        count++;
      } else if (!Number.isNaN(db)) limitDb = db;
    }
  }
  return count > 0 ? sumDb / count : limitDb;
}

/** Keeps the last scan's scale while it fits, so that the colours do not flicker. */
function chooseScale(cellsDb: Float32Array, last: Interval | undefined): Interval {
  const sample = Array.from(cellsDb.filter((db, i) => i % 13 === 0 && Number.isFinite(db)));
  if (sample.length === 0) return last ?? [0, 10 * SCALE_STEP_DB];
  const low = Math.floor(quantile(sample, 0.02) / SCALE_STEP_DB) * SCALE_STEP_DB;
  const top = Math.ceil(quantile(sample, 0.995) / SCALE_STEP_DB) * SCALE_STEP_DB;
  const high = Math.max(top, low + 4 * SCALE_STEP_DB);
  const slack = Math.max(SCALE_STEP_DB, (high - low) / 8);
  const fits = last && Math.abs(last[0] - low) <= slack && Math.abs(last[1] - high) <= slack;
  return fits ? last : [low, high];
}

/** A sweep at no more than `size`, in 8 bits. Null when it has no bearings to draw. */
export function planPicture(sweep: Sweep, size: PictureSize, scale?: Interval): PlanPicture | null {
  const { azimuthsDeg, rangesM } = sweep;
  if (!azimuthsDeg || azimuthsDeg.length < 2 || rangesM.length < 2) return null;
  const spacingM = (rangesM[rangesM.length - 1] - rangesM[0]) / (rangesM.length - 1);
  const maxRangeM = Math.min(rangesM[rangesM.length - 1] + spacingM / 2, MAX_RANGE_M);
  const gates = Math.max(1, Math.min(size.gates, Math.round(maxRangeM / spacingM)));
  const spans = gatesByRange(rangesM, maxRangeM, gates);
  const cellsDb = new Float32Array(size.rays * gates);
  raysByBearing(azimuthsDeg, size.rays).forEach((rays, row) => {
    for (let gate = 0; gate < gates; gate++) {
      cellsDb[row * gates + gate] = cellDb(sweep, rays, spans[gate]);
    }
  });
  const scaleDb = chooseScale(cellsDb, scale);
  const perDb = 254 / (scaleDb[1] - scaleDb[0]);
  const levels = new Uint8Array(cellsDb.length).fill(NO_DATA);
  cellsDb.forEach((db, i) => {
    if (Number.isNaN(db)) return;
    levels[i] = 1 + Math.min(254, Math.max(0, Math.round((db - scaleDb[0]) * perDb)));
  });
  return { rays: size.rays, gates, maxRangeKm: maxRangeM / 1000, levels, scaleDb };
}
