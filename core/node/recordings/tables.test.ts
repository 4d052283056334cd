import excel from 'exceljs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { read, scratchFiles } from '../../../test/support/recordings.ts';
import { PAPER_RADAR } from '../../base/radar.ts';
import { BELOW_THRESHOLD, SATURATED } from '../../base/sweep.ts';
import { AmbiguousTableError } from '../../recordings/table/ambiguity.ts';
import { previewTable, writeClutterCsv } from './index.ts';

const file = scratchFiles();
const readText = (text, table) => read(file('table.csv', text), { table });
const plain = ({ rangesM, powerDb }) => [
  [...rangesM],
  [...powerDb].map((db) => Number(db.toFixed(3))),
];
const PROFILE = [
  [500, 1250, 2000],
  [-71.5, -80.25, -90],
];
const CLEAN = 'range_km,power_dbm\n0.5,-71.5\n1.25,-80.25\n2,-90\n';

describe('one profile, as people save it', () => {
  it.each(
    Object.entries({
      'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      'carriage returns alone': CLEAN.replaceAll('\n', '\r'),
      'UTF-16 with tabs': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf16'),
      'UTF-16, big-endian, with no mark': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(
        'Portée (km);Puissance (dBm)\n0,5;-71,5\n1,25;-80,25\n2;-90',
        'win1252',
      ),
      GB18030: iconv.encode(
        '海杂波\n距离（千米）,功率（dBm）\n0.5,-71.5\n1.25,-80.25\n2,-90\n',
        'gb18030',
      ),
      'decimal commas and thousands points':
        'Range [m];Power [dB]\n500;-71,5\n1.250;-80,25\n2.000;-90\n',
      'thousands commas in quotes':
        'Range (m),Power (dB)\n500,-71.5\n"1,250",-80.25\n"2,000",-90\n',
      'decimal commas between spaces': 'range_km power_db\n0,5 -71,5\n1,25 -80,25\n2 -90\n',
      "MATLAB's columns":
        '% made by save -ascii\n% range (km)  power (dBm)\n  5.0e-01  -7.15e+01\n  1.25e+00  -8.025e+01\n  2.0e+00  -9.0e+01\n',
      'titles, blank rows and a footer': `Trial 7,,\nDate,1/3/2026,4\n,,\n\n${CLEAN}\nTotal,-241.75\n`,
      'a row of units': 'Range,Power\nkm,dBm\n0.5,-71.5\n1.25,-80.25\n2,-90\n',
      'units in the cells': 'Range,Power\n0.5 km,-71.5 dBm\n1.25 km,-80.25 dBm\n2 km,-90 dBm\n',
      'headings wrapped in quotes': '"Range\n(km)","Power\n(dBm)"\n0.5,-71.5\n1.25,-80.25\n2,-90\n',
      'other columns, order and case':
        'Note,POWER_DBM,noise_dbm,RangeKm\n"a, b",−90,-110,2\n,−71.5,-110,0.5\nc,−80.25,-110,1.25\n',
      "R's row names": '"range_km" "power_dbm"\n"1" 0.5 -71.5\n"2" 1.25 -80.25\n"3" 2 -90\n',
      'two files joined': `${CLEAN}${CLEAN}`,
    }),
  )('reads the same with %s', async (_, text) => {
    expect(plain((await readText(text)).sweep)).toEqual(PROFILE);
  });

  it('nautical miles are 1,852 m, and linear power becomes dB', async () => {
    const { sweep } = await readText('range_nm,power_mw\n1,0.001\n2,1e-5\n3,0\n');
    expect(plain(sweep)).toEqual([
      [1852, 3704, 5556],
      [-30, -50, BELOW_THRESHOLD],
    ]);
  });

  it('dBZ loses its range correction', async () => {
    expect(plain((await readText('range_km,dBZ\n1,30\n10,30\n')).sweep)[1]).toEqual([30, 10]);
  });

  it('empty cells, NaN and fill values are missing gates', async () => {
    const { sweep, warnings } = await readText(
      'range_km,power_db\n1,\n2,NaN\n3,#N/A\n4,-999\n5,-60\n',
    );
    expect([...sweep.powerDb]).toEqual([Number.NaN, Number.NaN, Number.NaN, Number.NaN, -60]);
    expect(warnings).toEqual([]);
  });

  it('a cell in another unit than its column is reported by line, not converted', async () => {
    const { sweep, said } = await readText(`${CLEAN}2500 m,-95\n`);
    expect(plain(sweep)).toEqual(PROFILE);
    expect(said).toContain('line 5 has "2500 m" for its range in km');
  });

  it('the radar is read from the lines above, even after a spreadsheet has saved them', async () => {
    const { sweep } = await readText(
      '# source: simulated;\n"# Frequency (MHz): 9410";\n# antenna_height_m: 22,5;\n# polarization: v;\nrange_km;power_dbm\n0,5;-71,5\n1;-80\n',
    );
    expect(sweep).toMatchObject({
      simulated: true,
      radar: { frequencyGHz: 9.41, antennaHeightM: 22.5, polarization: 'V' },
    });
  });

  it('an impossible setting, or a second radar lower down, is refused', async () => {
    await expect(readText(`# frequency_ghz: 9410\n${CLEAN}`)).rejects.toThrow('from 1 to 20 GHz');
    await expect(
      readText(`# frequency_ghz: 9\n${CLEAN}# frequency_ghz: 3\n${CLEAN}`),
    ).rejects.toThrow('changes the radar on line 6');
  });
});

describe('scans and bearings', () => {
  const grid = ({ time, azimuthsDeg, powerDb }) => [
    time,
    azimuthsDeg && [...azimuthsDeg],
    [...powerDb],
  ];
  const [early, late] = ['2026-03-01T00:00:00Z', '2026-03-01T00:02:00Z'];

  it('unsorted rows become scans in time order', async () => {
    const rows = [
      `${late},90,2,-4`,
      `${early},270,1,-5`,
      `${early},90,2,-2`,
      `${late},90,1,-3`,
      `${early},90,1,-1`,
    ];
    const { sweeps } = await readText(`time,azimuth_deg,range_km,power_db\n${rows.join('\n')}\n`);
    expect(sweeps.map(grid)).toEqual([
      [early, [90, 270], [-1, -2, -5, Number.NaN]],
      [late, [90], [-3, -4]],
    ]);
  });

  it.each([
    '# unit: dBm\nrange_km\\azimuth_deg,10,20\n1,-1,-3\n2,-2,-4\n',
    'Power in dB\n20°,Range (km),10°,note\n-3,1,-1,x\n-4,2,-2,y\n',
    '# unit: dB\nbearing,1 km,2 km\n10,-1,-2\n20,-3,-4\n',
  ])('a matrix of range against bearing reads either way round (%#)', async (text) => {
    expect((await readText(text)).sweeps.map(grid)).toEqual([[null, [10, 20], [-1, -2, -3, -4]]]);
  });

  it.each([
    `# unit: dB\nrange_km,${early},${late}\n1,-1,-3\n2,-2,-4\n`,
    `# unit: dB\n# range unit: m\ntime,1000,2000\n${late},-3,-4\n${early},-1,-2\n`,
  ])('a matrix of range against time reads either way round (%#)', async (text) => {
    expect((await readText(text)).sweeps.map(grid)).toEqual([
      [early, null, [-1, -2]],
      [late, null, [-3, -4]],
    ]);
  });

  it.each([
    '2026-03-14T15:30:00Z',
    '2026-03-14 23:30:00+08:00',
    '2026/3/14 15:30',
    '14.03.2026 15:30:00',
    '3/14/2026 3:30:00 PM',
    '14-Mar-2026 15:30:00',
    '"March 14, 2026 3:30 pm"',
    'Sat Mar 14 15:30:00 UTC 2026',
    '2026年3月14日 15:30',
    '20260314T153000Z',
    '46095.6458333',
    '1773502200',
  ])('%s is half past three on 14 March', async (time) => {
    const { sweep } = await readText(`time,range_km,power_db\n${time},1,-1\n${time},2,-2\n`);
    expect(sweep.time).toBe('2026-03-14T15:30:00Z');
  });

  it('a date and a time in two columns are joined, and taken as UTC with a note', async () => {
    const { sweep, warnings } = await readText(
      'Date,Time,range_km,power_db\n2026-03-01,06:30,1,-1\n',
    );
    expect(sweep.time).toBe('2026-03-01T06:30:00Z');
    expect(warnings).toMatchObject([
      { assumed: true, cause: expect.stringContaining('taken as UTC') },
    ]);
  });

  it('times of day run on past midnight from the given date', async () => {
    const path = file('clock.csv', 'time,range_km,power_db\n23:59:00,1,-1\n00:01:00,1,-2\n');
    const { sweeps } = await read(path, { date: '2026-03-01' });
    expect(sweeps.map(({ time }) => time)).toEqual([
      '2026-03-01T23:59:00Z',
      '2026-03-02T00:01:00Z',
    ]);
  });
});

describe('what is ambiguous is asked, never guessed', () => {
  it.each([
    ['range,power_db\n1,-1\n2,-2\n', '--range-unit m|km|NM', { rangeUnit: 'km' }],
    ['range_km,power\n1,-1\n2,-2\n', '--power-unit', { powerUnit: 'dB' }],
    [
      'time,range_km,power_db\n01/02/2026 10:00,1,-1\n01/02/2026 10:00,2,-2\n',
      '--date-order dmy or --date-order mdy',
      { dateOrder: 'dmy' },
    ],
    ['range_m;power_db\n1.000;-1\n2.000;-2\n', '--decimal-mark', { decimalMark: 'comma' }],
    [
      'range_km,power_h_db,power_v_db\n1,-7,-1\n2,-8,-2\n',
      '--columns power=2',
      { columns: { power: 'power_v_db' } },
    ],
    ['# unit: dB\nrange_km,10,20\n1,-1,-3\n2,-2,-4\n', '--across azimuth', { across: 'time' }],
    ['a_km,b_db\n1,-1\n2,-2\n', '--columns range=1,power=2', { columns: { range: 1 } }],
  ])('%j needs %s', async (text, flag, choices) => {
    const error = await readText(text).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(AmbiguousTableError);
    expect(error.message).toContain(flag);
    expect(error.needs).toEqual(Object.keys(choices));
    expect(error.preview.rows).toHaveLength(2);
    expect(plain((await readText(text, choices)).sweep)).toEqual([
      [1000, 2000],
      [-1, -2],
    ]);
  });

  it('one day above 12 settles the order for the whole file', async () => {
    const { sweeps } = await readText('time,range_km,power_db\n01/02/2026,1,-1\n13/02/2026,1,-2\n');
    expect(sweeps[0].time).toBe('2026-02-01T00:00:00Z');
  });

  it('scans that share their ranges with nothing to tell them apart are not averaged', async () => {
    await expect(readText(`${CLEAN}0.5,-1\n1.25,-2\n2,-3\n`)).rejects.toThrow('--columns time=1');
  });

  it('decimal commas in a comma-separated file are not taken for more columns', async () => {
    await expect(readText('range_km,power_db\n0,5,-71,5\n1,5,-80,2\n2,5,-90,1\n')).rejects.toThrow(
      '4 cells under 2 headings',
    );
  });

  it('the preview shows the rows and what the headings settle', async () => {
    expect(await previewTable(file('preview.csv', 'x1,Range (NM),level\n7,1,-1\n'))).toMatchObject({
      headings: ['x1', 'Range (NM)', 'level'],
      rows: [['7', '1', '-1']],
      choices: { columns: { range: 2, power: 3 }, rangeUnit: 'NM' },
    });
  });
});

describe('workbooks', () => {
  async function workbook(sheets) {
    const book = new excel.Workbook();
    for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
    return file('book.xlsx', Buffer.from(await book.xlsx.writeBuffer()));
  }
  const time = new Date('2026-03-01T06:30:00Z');
  const data = [
    [],
    [null, 'Time (UTC)', 'Range (km)', 'Power (dBm)'],
    [null, time, 0.5, -71.5],
    [null, time, 1.25, '-80,25'],
    [null, time, { formula: '1+1', result: 2 }, -90],
  ];

  it('the sheet with the table is found, and dates, formulas and text numbers are read', async () => {
    const { sweep } = await read(await workbook({ Cover: [['Trial 7']], Data: data }));
    expect([sweep.time, plain(sweep)]).toEqual(['2026-03-01T06:30:00Z', PROFILE]);
  });

  it('two sheets of clutter need a choice', async () => {
    const path = await workbook({ Monday: data, Tuesday: data });
    await expect(read(path)).rejects.toMatchObject({
      needs: ['sheet'],
      preview: { sheets: ['Monday', 'Tuesday'] },
    });
    expect((await read(path, { table: { sheet: 'Tuesday' } })).sweeps).toHaveLength(1);
  });
});

it('a written clutter CSV reads back as it was, marks included', async () => {
  const sweep = {
    time: '2026-03-01T06:30:00.250Z',
    azimuthsDeg: Float32Array.of(0.5, 359.5),
    rangesM: Float64Array.of(1125, 1375),
    powerDb: Float32Array.of(-71.25, Number.NaN, BELOW_THRESHOLD, SATURATED),
    simulated: true,
    radar: PAPER_RADAR,
    weather: { windSpeedMs: 7 },
  };
  expect(await writeClutterCsv(file('out.csv'), [{ type: 'sweep', sweep }])).toBe(1);
  expect((await read(file('out.csv'))).sweeps).toEqual([sweep]);
});
