import { readFileSync } from 'node:fs';
import { gzipSync, zstdCompressSync } from 'node:zlib';
import excel from 'exceljs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read, scratchFiles } from '../../../test/support/recordings.ts';
import { fixture } from '../../../test/support/shared.ts';
import { ethernetFrames, pcap, pcapng, videoTurns } from '../../../test/support/writers/asterix.ts';
import { netcdf64 } from '../../../test/support/writers/netcdf.ts';
import { nmeaLine } from '../../../test/support/writers/nmea.ts';
import { wamosFile } from '../../../test/support/writers/wamos.ts';
import { InputError } from '../../base/errors.ts';
import { PAPER_RADAR } from '../../base/radar.ts';
import { simulateSweep } from '../../clutter/simulator.ts';
import { Cat240Encoder } from '../../recordings/asterix/encode.ts';
import { inspectRecording, readSounding } from './index.ts';

const file = scratchFiles();
/** Raise it for a longer search. */
const RUNS = Number(process.env.CORRUPTION_RUNS ?? 120);

const long = `# frequency_ghz: 9.41\ntime,azimuth_deg,range_km,power_dbm\n${[10, 20].flatMap((minute) => [1, 2, 3].map((km) => `2026-03-01T06:${minute}:00Z,10,${km}.5,"-7${km}.5"\n`)).join('')}`;
const frames = videoTurns(1, (sequence) => ({ timeOfDayS: sequence })).flatMap((block, i) =>
  ethernetFrames(block, i, { fragmentBytes: 32 }),
);
const ours = [
  ...new Cat240Encoder().encode(
    simulateSweep({ radar: PAPER_RADAR, ductHeightM: 9, gates: 8 }),
    1000,
  ),
];
const book = new excel.Workbook();
book.addWorksheet('Data').addRows([
  ['range_km', 'power_db'],
  [1, -1],
  [2, -2],
]);

async function checkSweeps(path, bytes) {
  const { sweeps } = await read(path);
  expect(sweeps.length).toBeGreaterThan(0);
  for (const { azimuthsDeg, rangesM, powerDb } of sweeps) {
    expect(powerDb.length).toBe((azimuthsDeg?.length ?? 1) * rangesM.length);
    // No false length may size an array: the cells are bounded by the bytes that were there.
    expect(powerDb.length).toBeLessThanOrEqual(32 * bytes.length);
    expect(
      rangesM.every(
        (rangeM, gate) => Number.isFinite(rangeM) && (gate === 0 || rangeM > rangesM[gate - 1]),
      ),
    ).toBe(true);
    expect(azimuthsDeg?.every((deg) => deg >= 0 && deg <= 360) ?? true).toBe(true);
  }
}

async function checkLevels(path) {
  const { levels } = await readSounding(path);
  expect(levels.length > 0 && levels.flatMap(Object.values).every(Number.isFinite)).toBe(true);
}

const SAMPLES = {
  'a long table': [long, checkSweeps],
  'a matrix': [
    '% unit: dB\nrange_km\\azimuth 10 20 30\n1 -1 -2 -3\n2 -4 -5 -6\n3 -7 -8 -9\n',
    checkSweeps,
  ],
  'a workbook': [await book.xlsx.writeBuffer(), checkSweeps],
  gzip: [gzipSync(long), checkSweeps],
  zstd: [zstdCompressSync(long), checkSweeps],
  WaMoS: [wamosFile(2), checkSweeps],
  CAT240: [Buffer.concat(videoTurns(2)), checkSweeps],
  'replayed CAT240': [Buffer.concat(ours.map(({ bytes }) => bytes)), checkSweeps],
  pcap: [pcap(frames), checkSweeps],
  pcapng: [pcapng(frames), checkSweeps],
  'NetCDF-3': [netcdf64(), checkSweeps],
  'CfRadial in NetCDF-3': [readFileSync(fixture('layouts/cfradial-netcdf3.nc')), checkSweeps],
  'CfRadial in NetCDF-4': [readFileSync(fixture('layouts/cfradial-ragged.nc')), checkSweeps],
  ODIM_H5: [readFileSync(fixture('layouts/odim-2.4-rstart-in-metres.h5')), checkSweeps],
  'a sounding': ['height_m;p_hpa;T (°C);RH\n1,5;1012,1;20,5;80\n30;1009;20,1;75\n', checkLevels],
  IGRA2: [
    '#ZZM00000001 2026 03 01 12 1100\n21     0 101200B   10   200B-9999   100    20    51\n',
    checkLevels,
  ],
  NMEA: [
    ['GPRMC,061000,A,5030.0,N,00115.0,W,5,90,010326,,', 'HEHDT,355,T', 'WIMWV,30,R,9,M,A']
      .map(nmeaLine)
      .join('')
      .replace(/\*../g, ''),
    async (path) =>
      expect(JSON.stringify((await inspectRecording(path)).nmea?.first ?? {})).not.toContain(
        'null',
      ),
  ],
};

/** Half of the changes fall near the start, where the lengths and counts are. */
function damage(original) {
  const place = fc.oneof(fc.nat(original.length - 1), fc.nat(Math.min(1200, original.length - 1)));
  const noise = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 4 }),
    fc.constantFrom(
      [255, 255, 255, 255],
      [127, 255, 255, 255],
      [0, 0, 0, 0],
      [1],
      ...['"', '\n', ',', '9', '-', 'e99'].map((text) => [...Buffer.from(text)]),
    ),
  );
  return fc
    .tuple(fc.array(fc.tuple(place, noise), { maxLength: 4 }), fc.option(place, { freq: 2 }))
    .map(([changes, end]) => {
      const bytes = Buffer.from(original);
      for (const [at, values] of changes) Buffer.from(values).copy(bytes, at);
      return bytes.subarray(0, end ?? undefined);
    });
}

it.each(Object.keys(SAMPLES))(
  '%s, cut and corrupted, gives sound data or one clear sentence',
  async (name) => {
    const [content, check] = SAMPLES[name];
    const original = Buffer.from(content);
    await check(file('sample', original), original);
    const property = fc.asyncProperty(damage(original), async (bytes) => {
      await check(file('sample', bytes), bytes).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^sample .+; .+\.$/);
      });
    });
    await fc.assert(property, { seed: 240, numRuns: RUNS, endOnFailure: true });
    await check(file('sample', original), original);
  },
);
