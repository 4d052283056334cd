import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { dbzAt, powerAt, read, scratchFiles } from '../../../test/support/recordings.ts';
import { writeHdf5 } from '../../../test/support/writers/hdf5.ts';
import { netcdf64 } from '../../../test/support/writers/netcdf.ts';
import { BELOW_THRESHOLD } from '../../base/sweep.ts';

const file = scratchFiles();
let count = 0;
const written = (tree) => writeHdf5(file(`${count++}.dat`), tree);
const readTree = async (tree, options) => read(await written(tree), options);

describe('ODIM_H5', () => {
  const data = (quantity, ray, what = {}) => ({
    what: { '@quantity': quantity, ...what },
    data: { values: Uint8Array.from([ray, ray, ray, ray].flat()), shape: [4, ray.length], gzip: 1 },
  });
  const scan = (elangle, layers, where = {}) => ({
    what: { '@product': 'SCAN', '@gain': 0.5, '@offset': -32, '@nodata': 255, '@undetect': 0 },
    where: {
      '@elangle': elangle,
      '@rscale': 500,
      '@rstart': 2,
      '@nrays': 4.0,
      '@a1gate': 3,
      ...where,
    },
    ...layers,
  });
  const volume = (more = {}) => ({
    '@Conventions': 'ODIM_H5/V2_2',
    what: { '@object': 'PVOL', '@date': '20260301', '@time': '063000' },
    where: { '@height': 20, '@lat': 60, '@lon': 5 },
    dataset1: scan(0.5, { data1: data('DBZH', [100, 90, 0, 255]) }),
    ...more,
  });

  it("rstart is the first gate's edge: in km up to version 2.3, and in metres from 2.4", async () => {
    expect((await readTree(volume())).sweep.rangesM[0]).toBe(2250);
    expect((await readTree(volume({ '@Conventions': 'ODIM_H5/V2_4' }))).sweep.rangesM[0]).toBe(252);
  });

  it('row 0 starts at north, whatever a1gate says', async () => {
    expect([...(await readTree(volume())).sweep.azimuthsDeg]).toEqual([45, 135, 225, 315]);
  });

  it('a ray that starts before north and stops after it is centred on north', async () => {
    const how = {
      '@startazA': Float64Array.of(359, 89, 179, 269),
      '@stopazA': Float64Array.of(1, 91, 181, 271),
    };
    expect([...(await readTree(volume({ how }))).sweep.azimuthsDeg]).toEqual([0, 90, 180, 270]);
  });

  it('undetect is "less than" and nodata is missing, with the scale inherited from the scan', async () => {
    const { sweep } = await readTree(volume());
    expect(dbzAt(sweep, 0, 0)).toBeCloseTo(18, 4);
    expect([powerAt(sweep, 0, 2), powerAt(sweep, 0, 3)]).toEqual([BELOW_THRESHOLD, Number.NaN]);
    expect(sweep.time).toBe('2026-03-01T06:30:00Z');
  });

  it('where they share a value, only a gap that the echo fades into is "less than"', async () => {
    const dataset1 = scan(0.5, { data1: data('DBZH', [200, 0, 120, 40, 0], { '@nodata': 0 }) });
    const { sweep } = await readTree(volume({ dataset1 }));
    expect([powerAt(sweep, 0, 1), powerAt(sweep, 0, 4)]).toEqual([Number.NaN, BELOW_THRESHOLD]);
  });

  it('TH of the lowest scan is taken and said, unless another field is asked for', async () => {
    const low = scan(0.3, {
      data1: data('DBZH', [80]),
      data2: data('TH', [120]),
      data3: data('ZDR', [9]),
    });
    const tree = volume({ dataset1: scan(4, { data1: data('TH', [66]) }), dataset2: low });
    const { sweep, warnings } = await readTree(tree);
    expect(dbzAt(sweep, 0, 0)).toBeCloseTo(28, 4);
    expect(sweep.radar.elevationDeg).toBe(0.3);
    expect(warnings[0]).toMatchObject({
      assumed: true,
      cause: expect.stringMatching(/^TH was read/),
    });
    expect(dbzAt((await readTree(tree, { field: 'dbzh' })).sweep, 0, 0)).toBeCloseTo(8, 4);
    await expect(readTree(tree, { field: 'ZDR' })).rejects.toThrow('one of TH, DBZH');
  });

  it('attributes may be arrays of one', async () => {
    const where = { '@rscale': Float32Array.of(100), '@rstart': BigInt64Array.of(1n) };
    const { sweep } = await readTree(
      volume({ dataset1: scan(Float64Array.of(1), { data1: data(['TV'], [80]) }, where) }),
    );
    expect(sweep.rangesM[0]).toBe(1050);
    expect(sweep.radar).toMatchObject({ elevationDeg: 1, polarization: 'V' });
  });

  it.each([
    [5.3, 5.656],
    [0.053, 5.656],
    [undefined, undefined],
    [0, undefined],
  ])('a wavelength of %s is %s GHz', async (wavelength, frequencyGHz) => {
    const { radar } = (await readTree(volume({ how: { '@wavelength': wavelength } }))).sweep;
    expect(radar.frequencyGHz?.toFixed(3)).toBe(frequencyGHz?.toFixed(3));
  });

  it('an antenna at no height is taken as unknown', async () => {
    const { radar } = (await readTree(volume({ where: { '@height': 0 } }))).sweep;
    expect(radar).not.toHaveProperty('antennaHeightM');
  });

  it('data under a filter that the library lacks do not pass as data', async () => {
    const bytes = readFileSync(await written(volume()));
    const name = bytes.indexOf('deflate');
    bytes.writeUInt16LE(32000, name - 8);
    bytes.write('lzf\0\0\0\0', name, 'latin1');
    await expect(read(file('lzf.h5', bytes))).rejects.toThrow(/lzf.h5 is compressed with "lzf"/);
  });

  it('a damaged file that is copied again over itself is read afresh', async () => {
    const good = readFileSync(await written(volume()));
    const bad = Buffer.from(good);
    bad.write('????', bad.lastIndexOf('TREE'), 'latin1');
    await expect(read(file('again.h5', bad))).rejects.toThrow('damaged');
    expect(dbzAt((await read(file('again.h5', good))).sweep, 0, 0)).toBeCloseTo(18, 4);
  });

  it('a gzipped file reads as the plain one does', async () => {
    const path = await written(volume());
    expect((await read(file('z.gz', gzipSync(readFileSync(path))))).sweeps).toEqual(
      (await read(path)).sweeps,
    );
  });

  it('a composite and an RHI are refused', async () => {
    await expect(readTree(volume({ dataset1: { data1: data('DBZH', [1]) } }))).rejects.toThrow(
      'no polar scan',
    );
    await expect(readTree(volume({ what: { '@object': 'ELEV' } }))).rejects.toThrow('(RHI)');
  });
});

describe('CfRadial', () => {
  const numbers = (values, more = {}) => ({ values: Float64Array.from(values), ...more });
  const field = (values, more = {}) => ({
    values: Int16Array.from(values),
    shape: [values.length / 2, 2],
    '@units': 'dBZ',
    ...more,
  });
  const version1 = (more = {}) => ({
    time: numbers([0, 1, 10, 11], { '@units': 'seconds since 2026-03-01T06:30:00Z' }),
    range: numbers([1000, 2000]),
    azimuth: numbers([10, 20, 30, 40]),
    fixed_angle: numbers([3, 0.5]),
    sweep_start_ray_index: numbers([0, 2]),
    sweep_end_ray_index: numbers([1, 3]),
    sweep_mode: { values: ['azimuth_surveillance', 'sector'] },
    DBZ: field([1, 1, 1, 1, 100, -7, 300, 400], {
      '@scale_factor': 0.1,
      '@add_offset': 5,
      '@_FillValue': -7,
    }),
    ...more,
  });

  it('the lowest PPI is read, with its own time and bearings', async () => {
    const { sweeps, sweep } = await readTree(version1());
    expect(sweeps).toHaveLength(1);
    expect([sweep.time, ...sweep.azimuthsDeg]).toEqual(['2026-03-01T06:30:10Z', 30, 40]);
  });

  it('each field has its own scale, offset and fill', async () => {
    const tree = version1({
      SNR: field([0, 0, 0, 0, 100, -7, 9, 9], {
        '@units': 'dB',
        '@scale_factor': 2,
        '@_FillValue': 100,
      }),
    });
    const dbz = (await readTree(tree, { field: 'DBZ' })).sweep;
    expect(dbzAt(dbz, 1, 1)).toBeCloseTo(45, 4);
    expect(Number.isFinite(powerAt(dbz, 0, 1))).toBe(false);
    expect([...(await readTree(tree, { field: 'SNR' })).sweep.powerDb]).toEqual([
      Number.NaN,
      -14,
      18,
      18,
    ]);
  });

  it('a field that is all fill in the lowest sweep gives way to one that is not', async () => {
    const { said } = await readTree(
      version1({ DBZ_TOT: field([1, 1, 1, 1, 0, 0, 0, 0], { '@_FillValue': 0 }) }),
    );
    expect(said).toMatch(/^DBZ was read/);
  });

  it('an RHI is passed over beside a PPI, and refused by name alone', async () => {
    expect(
      (await readTree(version1({ sweep_mode: { values: ['sector', 'rhi'] } }))).sweep.radar
        .elevationDeg,
    ).toBe(3);
    await expect(readTree(version1({ sweep_mode: { values: ['rhi', 'rhi'] } }))).rejects.toThrow(
      'vertical scan (RHI)',
    );
  });

  it('every sweep at the lowest elevation is a scan', async () => {
    expect((await readTree(version1({ fixed_angle: numbers([0, 0]) }))).sweeps).toHaveLength(2);
  });

  it('indices past the rays are cut back with a warning', async () => {
    const { sweep, said } = await readTree(version1({ sweep_end_ray_index: numbers([1, 399]) }));
    expect(sweep.azimuthsDeg).toHaveLength(2);
    expect(said).toContain('past its last ray');
  });

  it('rays of different lengths end in missing gates', async () => {
    const { sweep } = await readTree(
      version1({
        ray_n_gates: numbers([2, 2, 1, 2]),
        ray_start_index: numbers([0, 2, 4, 5]),
        DBZ: undefined,
        DBM: { values: Int16Array.of(1, 2, 3, 4, 5, 6, 7), '@units': 'dBm' },
      }),
    );
    expect([...sweep.powerDb]).toEqual([5, Number.NaN, 6, 7]);
  });

  it.each([
    ['one value', numbers([14]), numbers([8])],
    ['one value for each ray', numbers([99, 99, 13, 15]), numbers([1, 1, 8, 9])],
  ])(
    'altitude and position may be %s, whatever altitude_agl and platform_type say',
    async (_, altitude, latitude) => {
      const misleading = {
        altitude_agl: numbers([-9999], { '@_FillValue': -9999 }),
        platform_type: { values: ['aircraft'] },
      };
      const { sweep } = await readTree(
        version1({ altitude, latitude, longitude: numbers([330]), ...misleading }),
      );
      expect(sweep.radar.antennaHeightM).toBe(14);
      expect(sweep.position).toEqual({ latitudeDeg: 8, longitudeDeg: -30 });
    },
  );

  it.each([
    'seconds since 2026-03-01 06:30:00 0:00',
    'seconds since 2026-03-01 06:30:00',
    'seconds since 2026-03-01T14:30:00+08:00',
    'seconds since 2026-3-1 00:30:00 -6:00',
    'seconds since 2026-03-01 06:30:00.000 UTC',
  ])('"%s" is 06:30 UTC', async (units) => {
    const { sweep } = await readTree(
      version1({ time: numbers([0, 1, 10, 11], { '@units': units }) }),
    );
    expect(sweep.time).toBe('2026-03-01T06:30:10Z');
  });

  it('in version 2, a field missing from the lowest sweep is read from the lowest that has it', async () => {
    const group = (angle, fields) => ({
      range: numbers([1000, 2000]),
      azimuth: numbers([5]),
      sweep_fixed_angle: numbers([angle]),
      ...fields,
    });
    const tree = {
      sweep_0: group(0.5, { DBZ: field([1, 2]) }),
      sweep_1: group(1.5, { DBZ: field([3, 4]), DBZ_TOT: field([5, 6]) }),
      radar_parameters: { frequency: numbers([9.4e9]) },
    };
    expect((await readTree(tree)).sweep.radar).toEqual({ frequencyGHz: 9.4, elevationDeg: 0.5 });
    const { sweep, said } = await readTree(tree, { field: 'DBZ_TOT' });
    expect(powerAt(sweep, 0, 0)).toBe(5);
    expect(said).toContain('sweep at 1.5°');
  });

  it('NetCDF-3 may have 64-bit offsets and its rays in padded records', async () => {
    const { sweep } = await read(file('records.nc', netcdf64()));
    expect([...sweep.azimuthsDeg]).toEqual([0, 90, 180, 270]);
    expect([...sweep.powerDb.subarray(6)]).toEqual([-21, -22, -23, -31, -32, -33]);
  });

  it('HDF5 with no radar in it is named as such', async () => {
    await expect(readTree({ temperature: numbers([1]) })).rejects.toThrow('no radar sweep');
  });
});
