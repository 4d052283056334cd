import { InputError } from '../../base/errors.ts';
import { CLUTTER_ROLES, SOUNDING_ROLES } from '../options.ts';
import { assumption, type WarningEvent } from '../recording.ts';
import type { Columns } from './columns.ts';
import { looksLikeTime } from './dates.ts';
import { numberInHeading, roleOf, unitIn } from './headings.ts';
import { isMatrixHeading, type Table } from './table.ts';

/** Where a value's range, bearing or time is written: in a column, or in its own column's heading. */
export type Axis = { column: number } | { headings: string[] };

/** A long table has one column of power. A matrix has many, and one axis in their headings. */
export interface Layout {
  field: string;
  powerColumns: number[];
  range: Axis;
  azimuth: Axis | undefined;
  /** Joined, as for a date beside a time. Empty for a single scan. */
  time: Axis[];
  /** True when the time axis counts scans or seconds, whatever its numbers look like. */
  countsScans: boolean;
  warnings: WarningEvent[];
}

const inColumn = (column: number | undefined) => (column === undefined ? undefined : { column });

function timeAxes(columns: Columns): Pick<Layout, 'time' | 'countsScans'> {
  const { headings, sample } = columns.table;
  const dated = [columns.find('date'), columns.find('time')].filter((c) => c !== undefined);
  const scan = columns.find('scan');
  // Under any heading, a column of dates and times can be nothing else.
  const byContent = headings.flatMap((_, column) =>
    sample.every(({ cells }) => /:/.test(cells[column] ?? '') && looksLikeTime(cells[column]))
      ? [column]
      : [],
  );
  const chosen = columns.choices.columns?.scan !== undefined;
  const times = chosen ? [] : dated.length > 0 ? dated : byContent.length === 1 ? byContent : [];
  if (times.length === 0)
    return { time: scan === undefined ? [] : [{ column: scan }], countsScans: true };
  return { time: times.map((column) => ({ column })), countsScans: false };
}

function longLayout(columns: Columns): Layout {
  const { headings, name } = columns.table;
  const [range, power] = [columns.find('range'), columns.find('power')];
  if (range === undefined || power === undefined) {
    const soundingRoles = new Set(headings.map((heading) => roleOf(heading, SOUNDING_ROLES)));
    if (range === undefined && soundingRoles.has('height') && soundingRoles.size > 1) {
      throw new InputError(
        `${name} holds a sounding against height, not clutter against range; open it as a sounding (ductwatch fit-profile).`,
      );
    }
    const unknown = [range === undefined && 'range', power === undefined && 'power'].filter(
      Boolean,
    );
    throw columns.ambiguous(
      `does not show which column is the ${unknown.join(' and which the ')} (${columns.describeHeadings()}); if it is a clutter table, say so as in --columns range=1,power=2`,
      ['columns'],
    );
  }
  return {
    field: headings[power] || `column ${power + 1}`,
    powerColumns: [power],
    range: { column: range },
    azimuth: inColumn(columns.find('azimuth')),
    ...timeAxes(columns),
    warnings: [],
  };
}

const isAxisHeading = (text: string) => looksLikeTime(text) || numberInHeading(text) !== undefined;

/** A corner such as "range_km \ azimuth_deg" names the rows first and then the headings. */
function cornerOf(table: Table): { down: string; across: string; width: number } {
  const width = Math.max(1, table.headings.findIndex(isAxisHeading));
  const [down, ...rest] = table.headings[width - 1].split(/\\|\bvs\b|\bby\b|\|/);
  const slashed = down.split('/');
  const twoRoles = slashed.length === 2 && slashed.every((part) => roleOf(part, CLUTTER_ROLES));
  return twoRoles
    ? { down: slashed[0], across: slashed[1], width }
    : { down, across: rest.join(' '), width };
}

function matrixLayout(columns: Columns): Layout {
  const { table, choices } = columns;
  const corner = cornerOf(table);
  const powerColumns = table.headings.flatMap((h, i) => (i >= corner.width && h ? [i] : []));
  const first = table.headings[corner.width];
  const downRole = roleOf(corner.down, CLUTTER_ROLES);
  const downIsTime = table.sample.every(
    ({ cells }) => /\D/.test(cells[0]) && looksLikeTime(cells[0]),
  );
  const named = roleOf(`${corner.across} ${first.replace(/[\d.,]+/, ' ')}`, CLUTTER_ROLES);
  const stated =
    choices.across ??
    (named === 'azimuth' || /°|deg/i.test(first) ? 'azimuth' : undefined) ??
    (looksLikeTime(first) || named === 'time' || named === 'scan' ? 'time' : undefined) ??
    (named === 'range' || unitIn(first, 'rangeUnit') || downIsTime ? 'range' : undefined) ??
    (downRole && downRole !== 'range' && downRole !== 'power' ? 'range' : undefined);
  if (!stated) {
    throw columns.ambiguous(
      'is a matrix that does not say what its numbered headings stand for; give --across azimuth, --across time or --across range',
      ['across'],
    );
  }
  choices.across = stated;
  const headings = table.headings.map((h) => (looksLikeTime(h) ? h : (numberInHeading(h) ?? '')));
  const labels = [corner.down, corner.across];
  columns.learnUnit(
    'powerUnit',
    ...labels,
    first,
    ...table.notes.filter((n) => /db|linear/i.test(n)),
  );
  const common = { field: 'power', powerColumns, warnings: [] as WarningEvent[] };
  const side = { column: corner.width - 1 };
  const leading = table.headings.slice(0, corner.width - 1).map((_, column) => ({ column }));
  if (stated !== 'range') {
    const role = (column: number) => roleOf(table.headings[column], CLUTTER_ROLES);
    const range = leading.find(({ column }) => role(column) === 'range') ?? side;
    const others = [...leading, side].filter((axis) => axis !== range);
    const having = (...roles: string[]) =>
      others.filter((a) => roles.includes(role(a.column) ?? ''));
    columns.learnUnit('rangeUnit', range === side ? corner.down : table.headings[range.column]);
    return stated === 'azimuth'
      ? {
          ...common,
          range,
          azimuth: { headings },
          time: having('date', 'time', 'scan'),
          countsScans: having('scan').length > 0,
        }
      : {
          ...common,
          range,
          azimuth: having('azimuth')[0],
          time: [{ headings }],
          countsScans: named === 'scan',
        };
  }
  columns.learnUnit('rangeUnit', first, corner.across);
  const sides = [...leading, side].map((axis) => ({
    axis,
    role: roleOf(axis === side ? corner.down : table.headings[axis.column], CLUTTER_ROLES),
  }));
  const time = sides.filter(({ role }) => role === 'time' || role === 'date' || role === 'scan');
  const azimuth = sides.find(({ role }) => role === 'azimuth')?.axis;
  const byRange = { ...common, range: { headings }, countsScans: downRole === 'scan' };
  if (time.length > 0 || azimuth)
    return { ...byRange, azimuth, time: time.map(({ axis }) => axis) };
  if (downIsTime) return { ...byRange, azimuth, time: [{ column: 0 }] };
  const warnings = [
    assumption(
      `The first column of ${table.name} was read as bearings.`,
      'If it holds times, head it "time".',
    ),
  ];
  return { ...byRange, azimuth: side, time: [], warnings };
}

export function layoutOf(columns: Columns): Layout {
  const { table, choices } = columns;
  const isLong = choices.columns?.power !== undefined && !choices.across;
  if (!isLong && isMatrixHeading(table.headings)) return matrixLayout(columns);
  if (!choices.across) return longLayout(columns);
  throw new InputError(
    `${table.name} has no row of bearings, times or ranges above its values; leave out --across, or add that row with a word in its first cell.`,
  );
}
