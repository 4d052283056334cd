export const DAY_MS = 86_400_000;
const EARLIEST_MS = Date.UTC(1900, 0);
const LATEST_MS = Date.UTC(2200, 0);

/** The form of `Sweep.time`. Null for what cannot be the time of a radar recording. */
export function isoTime(epochMs: number | null | undefined): string | null {
  if (epochMs == null || !(epochMs >= EARLIEST_MS && epochMs < LATEST_MS)) return null;
  return new Date(Math.round(epochMs)).toISOString().replace('.000Z', 'Z');
}

/** The start of a UTC day, or NaN where the calendar has no such day. Months count from 1. */
export function dayStartMs(year: number, month: number, day: number): number {
  const ms = Date.UTC(year, month - 1, day);
  const date = new Date(ms);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? ms : Number.NaN;
}

/** The POSIX reading of a two-digit year. */
export const fullYear = (year: number): number =>
  year >= 100 ? year : year + (year < 69 ? 2000 : 1900);

/** The moment with this time of day that lies nearest to another, which carries it past midnight. */
export function nearestWithTimeOfDay(timeOfDayMs: number, nearMs: number): number {
  return timeOfDayMs + Math.round((nearMs - timeOfDayMs) / DAY_MS) * DAY_MS;
}
