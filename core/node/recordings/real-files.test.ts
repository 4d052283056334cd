import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dbzAt, powerAt, read, retrieveSweep } from '../../../test/support/recordings.ts';
import { fixture, hasSharedData, sharedData } from '../../../test/support/shared.ts';
import { inspectRecording, readSounding } from './index.ts';

const expected = JSON.parse(readFileSync(fixture('layouts/expected.json'), 'utf8'));

describe.each(Object.keys(expected))('%s', (name) => {
  const { ductHeightM, ...readings } = expected[name];

  it('has the time and the geometry that it was written with', async () => {
    expect(await inspectRecording(fixture(`layouts/${name}`))).toMatchObject({
      ...readings,
      simulated: true,
    });
  });

  it('gives its duct within a metre', async () => {
    const { sweep } = await read(fixture(`layouts/${name}`));
    const { scan } = await retrieveSweep(sweep, { sector: { fromDeg: 90, toDeg: 180 } });
    expect(Math.abs(scan.ductHeightM - ductHeightM)).toBeLessThan(1);
  });
});

describe.skipIf(!hasSharedData)('real files', () => {
  const radar = (name) => sharedData(`real-radar/${name}`);

  it('Røst has 720 rays of 960 gates, a 17 m antenna and no frequency', async () => {
    const { sweep, said } = await read(radar('rost-odim.h5'));
    expect([sweep.azimuthsDeg.length, sweep.rangesM.length]).toEqual([720, 960]);
    expect(sweep.radar).toEqual({
      antennaHeightM: 17,
      beamwidthDeg: 0.95,
      elevationDeg: 0.5,
      polarization: 'H',
    });
    expect(dbzAt(sweep, 0, 20)).toBeCloseTo(33, 3);
    expect(dbzAt(sweep, 630, 40)).toBeCloseTo(19.5, 3);
    expect(said).toMatch(/DBZH was read.*\n.*sweep at 0.5°/);
  });

  it('Avesnes is read from TH, which is rawer than DBZH', async () => {
    const { sweep } = await read(radar('avesnes-inland-odim.h5'));
    expect(dbzAt(sweep, 300, 10)).toBeCloseTo(45.5, 3);
    expect(sweep.radar.antennaHeightM).toBeCloseTo(209, 0);
  });

  it.each([1, 2])('SEA-POL in CfRadial %i is read from its uncleaned field', async (version) => {
    const { sweep, said } = await read(radar(`seapol-ship-cfradial${version}.nc`));
    expect([sweep.azimuthsDeg.length, sweep.rangesM.length]).toEqual([248, 196]);
    expect(sweep.rangesM[0]).toBeCloseTo(400);
    expect(sweep.radar.frequencyGHz).toBeCloseTo(5.656, 3);
    expect(Math.abs(sweep.radar.antennaHeightM - 13.5)).toBeLessThanOrEqual(1.5);
    expect(dbzAt(sweep, 0, 0)).toBeCloseTo(23.61, 2);
    expect(dbzAt(sweep, 30, 15)).toBeCloseTo(26.53, 2);
    expect(sweep.rhohv).toHaveLength(248 * 196);
    expect(said).toContain('DBZ_TOT_L2 was read');
  });

  it('both versions of SEA-POL give the same retrieval', async () => {
    const options = { sector: { fromDeg: 174, toDeg: 187 }, rangeKm: [2, 12] };
    const [one, two] = await Promise.all(
      [1, 2].map(async (version) =>
        retrieveSweep((await read(radar(`seapol-ship-cfradial${version}.nc`))).sweep, options),
      ),
    );
    expect(one.scan.ductHeightM).not.toBeNull();
    expect(two).toEqual(one);
  });

  it('a sweep whose end index runs past its 40 rays opens with a warning', async () => {
    const { sweep, said } = await read(radar('bad-sweep-index-cfradial1.nc'));
    expect(sweep.azimuthsDeg).toHaveLength(40);
    expect(sweep.radar.frequencyGHz).toBeUndefined();
    expect(dbzAt(sweep, 10, 10)).toBeCloseTo(20.31, 2);
    expect(said).toContain('past its last ray');
  });

  it("DOW8's vertical scan is refused by name", async () => {
    await expect(read(radar('dow8-rhi-cfradial1.nc'))).rejects.toThrow(
      /dow8.*vertical scan \(RHI\)/,
    );
  });

  it("Revelle's folder is three turns of uncalibrated counts in time order", async () => {
    const { sweep, sweeps, said } = await read(radar('revelle-wamos'));
    expect(sweeps.map(({ time }) => time.slice(0, 18))).toEqual([
      '2022-03-28T02:59:5',
      '2022-03-28T03:00:0',
      '2022-03-28T03:00:0',
    ]);
    expect([sweep.azimuthsDeg.length, sweep.rangesM.length, sweep.rangesM[0]]).toEqual([
      808, 752, 180,
    ]);
    expect(sweep.rangesM[1] - sweep.rangesM[0]).toBeCloseTo(3.75, 2);
    expect([powerAt(sweep, 0, 0), powerAt(sweep, 100, 50)]).toEqual([1722, 697]);
    expect(sweep.uncalibrated).toBe(true);
    expect(said).toContain('raw counts');
  });

  it("Merrimac's log has 142 fixes from 53°10.8115′N 5°25.7025′E, in water of 12.6 °C", async () => {
    const { nmea } = await inspectRecording(sharedData('nmea/gofree-merrimac.log'));
    expect(nmea).toMatchObject({ startTime: '2014-04-16T19:57:19Z', sentences: { RMC: 142 } });
    expect(nmea.first.position.latitudeDeg).toBeCloseTo(53 + 10.8115 / 60, 7);
    expect(nmea.first.position.longitudeDeg).toBeCloseTo(5 + 25.7025 / 60, 7);
    expect(nmea.first.weather.seaTemperatureC).toBe(12.6);
  });

  it("the Palmer's log has 625 headings from 218.26°", async () => {
    const { nmea } = await inspectRecording(sharedData('nmea/nbp1406-s330.log'));
    expect(nmea).toMatchObject({
      sentences: { HDT: 625 },
      badLines: 0,
      first: { headingDeg: 218.26 },
    });
  });

  it('IGRA2 gives the first ascent, or that of a chosen day', async () => {
    const [surface] = (await readSounding(sharedData('weather/igra2_USM00070026_sounding.txt')))
      .levels;
    expect(surface).toEqual({
      heightM: 12,
      pressureHpa: 1009.8,
      temperatureC: 0,
      relativeHumidityPercent: 100,
    });
    const derived = sharedData('weather/igra2_USM00070026_derived.txt');
    expect((await readSounding(derived)).levels[0]).toEqual({ heightM: 15, nUnits: 316 });
    await expect(readSounding(derived, { date: '2014-09-12' })).rejects.toThrow('on 2014-09-12');
  });
});
