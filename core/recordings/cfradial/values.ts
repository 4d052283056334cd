import { median } from '../../base/statistics.ts';
import { BELOW_THRESHOLD } from '../../base/sweep.ts';
import { numberAttribute, textAttribute, type Variable } from '../dataset.ts';
import { parseMoment } from '../table/dates.ts';

/** NetCDF fills what was never written with these, when the file names no fill of its own. */
const DEFAULT_FILLS: Record<number, number> = { 16: -32_767, 32: -2_147_483_647 };
const FLOAT_FILL_FROM = 9e36;

/** The CF rules for packed numbers: fill values become NaN, and the rest are scaled. */
export function unpack(variable: Variable, from?: number, to?: number): Float64Array {
  const bits = variable.integerBits;
  const scale = numberAttribute(variable, 'scale_factor') ?? 1;
  const offset = numberAttribute(variable, 'add_offset') ?? 0;
  const fill = numberAttribute(variable, '_FillValue') ?? DEFAULT_FILLS[bits ?? 0];
  const missing = numberAttribute(variable, 'missing_value');
  const undetect = numberAttribute(variable, '_Undetect');
  const wrap = bits && textAttribute(variable, '_Unsigned') === 'true' ? 2 ** bits : 0;
  return new Float64Array(variable.numbers(from, to)).map((stored) => {
    if (stored === fill || stored === missing || Math.abs(stored) > FLOAT_FILL_FROM) {
      return Number.NaN;
    }
    if (stored === undetect) return BELOW_THRESHOLD;
    return (stored < 0 ? stored + wrap : stored) * scale + offset;
  });
}

export function medianOfKnown(values: Float64Array): number | undefined {
  const known = values.filter(Number.isFinite);
  return known.length > 0 ? median(known) : undefined;
}

export function firstText(variable: Variable | undefined, index = 0): string {
  const strings = variable?.strings() ?? [];
  return (strings[index] ?? strings[0] ?? '').replace(/\0.*/s, '').trim();
}

const UNIT_MS: Record<string, number> = {
  nano: 1e-6,
  micro: 1e-3,
  milli: 1,
  s: 1000,
  min: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

/** Reads units such as "seconds since 2026-03-01 06:30:00 0:00". NaN if they cannot be read. */
export function epochMs(value: number, units: string): number {
  const [, unit, origin] = /^(nano|micro|milli|s|min|h|d)\w*\s+since\s+(.+)$/i.exec(units) ?? [];
  if (!origin) return Number.NaN;
  // UDUNITS lets the offset from UTC go without its sign.
  const signed = origin.replace(/(:\d\d(?:\.\d+)?)\s+(\d{1,2}:?\d\d)$/, '$1 +$2');
  return (parseMoment(signed)?.epochMs ?? Number.NaN) + value * UNIT_MS[unit.toLowerCase()];
}
