import { describe, expect, it } from 'vitest';
import { read, scratchFiles } from '../../../test/support/recordings.ts';

const file = scratchFiles();
const readText = (text) => read(file('table.csv', text));
const ROWS = 'range_km,power_dbm\n1,-70\n2,-80\n';

describe('the lines above a table', () => {
  it.each([
    '# frequency_ghz: 9.41, antenna_height_m: 22, beamwidth_deg: 1.5',
    '# freq_mhz=9410 antenna_height_m=22 beamwidth=1.5',
    '# Frequency: 9.41 GHz; Antenna height: 22 m (above sea level); Vertical beamwidth: 1.5°',
    '# frequency_ghz: 9.41  # X band\n# antenna_height_m: 22 above the sea\n# beamwidth_deg: 1.5\n# horizontal beamwidth: 7',
    'Radar frequency (GHz),9.41\nAntenna height (m),22\nBeamwidth (deg),1.5\nPulse repetition frequency (Hz),3000',
    '# 频率：9.41 GHz\n# 天线高度：22 米\n# 波束宽度：1.5 度',
  ])('give the radar as %j', async (lines) => {
    const { sweep, said } = await readText(`${lines}\n${ROWS}`);
    expect(sweep.radar).toEqual({ frequencyGHz: 9.41, antennaHeightM: 22, beamwidthDeg: 1.5 });
    expect(said).toBe('');
  });

  it.each(['antenna_height: 22', 'elevation: 7 m', 'lat: 53 10.8 N'])(
    '%s is not guessed at, and is said not to be',
    async (line) => {
      const { sweep, said } = await readText(`# ${line}\n${ROWS}`);
      expect(sweep.radar).toEqual({});
      expect(said).toContain(`"${line}"`);
    },
  );

  it('give the wind in knots, and the time of a lone scan', async () => {
    const { sweep } = await readText(
      `# Wind speed: 18 kt\n# wind direction: 27\n# time: 2026-03-01T06:30Z\n${ROWS}`,
    );
    expect(sweep).toMatchObject({ weather: { windSpeedMs: 9.26 }, time: '2026-03-01T06:30:00Z' });
  });
});

describe('headings', () => {
  it.each([
    ['Time (UTC+8)', '2026-03-01 14:30'],
    ['year,month,day,hour,minute', '2026,3,1,6,30'],
    ['Year,Month,Day,Time', '2026,3,1,06:30'],
  ])('under %s, %s is 06:30 UTC', async (headings, cells) => {
    const { sweep } = await readText(`${headings},range_km,power_db\n${cells},1,-70\n`);
    expect(sweep.time).toBe('2026-03-01T06:30:00Z');
  });

  it.each([
    ['azimuth_rad', 1.5708],
    ['Bearing (mils)', 1600],
  ])('under %s, %s is east', async (heading, cell) => {
    const { sweep } = await readText(`${heading},range_km,power_db\n${cell},1,-70\n`);
    expect(sweep.azimuthsDeg[0]).toBeCloseTo(90, 2);
  });

  it('relative bearings are not passed off as true', async () => {
    const { said } = await readText('Relative bearing,range_km,power_db\n10,1,-70\n');
    expect(said).toContain('not true bearings');
  });

  it("a gate's number is not its range", async () => {
    const { sweep } = await readText('range_bin,range_km,power_db\n1,0.5,-70\n');
    expect([...sweep.rangesM]).toEqual([500]);
  });

  it.each([
    ['sigma0_db', 'export the received power'],
    ['Power, range-corrected (dB)', 'export the received power'],
    ['Reflectivity (dB)', '--power-unit'],
  ])('%s is not taken for received power', async (heading, remedy) => {
    await expect(readText(`range_km,"${heading}"\n1,-40\n2,-45\n`)).rejects.toThrow(remedy);
  });

  it("a matrix's column with no heading is said to be left out", async () => {
    const { sweep, said } = await readText(
      'range_km\\azimuth (dB),１０,,30\n1,-1,-2,-3\n2,-4,-5,-6\n',
    );
    expect([...sweep.azimuthsDeg]).toEqual([10, 30]);
    expect(said).toContain('above column 3');
  });
});

it.each(['#DIV/0!', 'about 1'])(
  '%s in the first row is a bad row, not a comment or a title',
  async (cell) => {
    const { sweep, said } = await readText(`range_km,power_db\n${cell},-70\n2,-80\n3,-90\n`);
    expect([...sweep.powerDb]).toEqual([-80, -90]);
    expect(said).toContain(`line 2 has "${cell}"`);
  },
);

it('a file with no last line ending keeps a last scan that is merely shorter', async () => {
  const { sweeps, said } = await readText('scan,range_km,power_db\n1,1,-70\n1,2,-80\n2,1,-71');
  expect(sweeps).toHaveLength(2);
  expect(said).not.toContain('cut short');
});
