import { expect, it } from 'vitest';
import { ductwatch, ductwatchJson } from '../test/support/cli.ts';
import { scratchFiles } from '../test/support/recordings.ts';
import { fixture } from '../test/support/shared.ts';
import { nmeaLine } from '../test/support/writers/nmea.ts';

const file = scratchFiles();

it('gives the geometry of a table, with a flag over what the file says', async () => {
  const path = file(
    'a.csv',
    '# frequency_ghz: 9.41\n# antenna_height_m: 22\ntime,azimuth_deg,range_km,power_dbm\n2026-03-01T06:30Z,10,0.5,-70\n2026-03-01T06:30Z,20,0.75,-80\n',
  );
  expect(await ductwatchJson('inspect', path, '--antenna-height-m', '25')).toMatchObject({
    format: 'CSV',
    scans: 1,
    startTime: '2026-03-01T06:30:00Z',
    radar: { frequencyGHz: 9.41, antennaHeightM: 25 },
    rays: 2,
    gates: 2,
    firstGateM: 500,
    gateSpacingM: 250,
    field: 'power_dbm',
    fields: ['power_dbm'],
  });
});

it('marks a simulated file for people', async () => {
  const { stdout } = await ductwatch('inspect', fixture('layouts/cfradial-ragged.nc'));
  expect(stdout).toContain('CfRadial 1 (SIMULATED)');
});

it('the flags that its messages name settle a bare table', async () => {
  const path = file('bare.txt', '1 -70\n2 -80\n');
  const columns = ['--columns', 'range=1,power=2'];
  expect(await ductwatch('inspect', path, '--json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(columns.join(' ')),
  });
  expect((await ductwatch('inspect', path, ...columns)).stderr).toMatch(
    /--range-unit.*--power-unit/,
  );
  const found = await ductwatchJson(
    'inspect',
    path,
    ...columns,
    '--range-unit',
    'nm',
    '--power-unit',
    'dbm',
  );
  expect(found.firstGateM).toBe(1852);
});

it("a calibration in the radar's profile turns counts into dB", async () => {
  const path = file('counts.csv', 'range_km,counts\n1,200\n2,100\n');
  expect((await ductwatch('inspect', path)).stderr).toContain('raw counts');
  const profile = file(
    'radar.json',
    JSON.stringify({ radar: {}, calibration: { dbPerCount: 0.3 } }),
  );
  expect((await ductwatchJson('inspect', path, '--radar', profile)).uncalibrated).toBe(false);
});

it("describes a ship's log", async () => {
  const log = file(
    'ship.log',
    `${nmeaLine('GPRMC,061000,A,5030.0,N,00115.0,W,0,0,010326,,')}noise\n`,
  );
  const { stdout } = await ductwatch('inspect', log);
  expect(stdout).toMatch(/2026-03-01T06:10:00Z\n.*50°30.00′N 001°15.00′W[\s\S]*Bad lines +1/);
});

it('a unit that does not exist is a bad call', async () => {
  expect((await ductwatch('inspect', file('a.csv'), '--range-unit', 'yd')).status).toBe(2);
});
