import { readFileSync } from 'node:fs';
import { gzipSync, zstdCompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { collect, read, scratchFiles } from '../../../test/support/recordings.ts';
import { fixture } from '../../../test/support/shared.ts';
import { videoTurns } from '../../../test/support/writers/asterix.ts';
import { nmeaLine } from '../../../test/support/writers/nmea.ts';
import { wamosFile } from '../../../test/support/writers/wamos.ts';
import { InputError } from '../../base/errors.ts';
import { hashSources, openRecordings } from './index.ts';

const file = scratchFiles();
const table = (...minutes) =>
  `time,azimuth_deg,range_km,power_db\n${minutes.flatMap((minute) => [1, 2, 3].map((km) => `2026-03-01T06:${minute}:00Z,10,${km},-${minute}.5\n`)).join('')}`;
const minutesOf = ({ sweeps }) => sweeps.map(({ time }) => Number(time.slice(14, 16)));

describe('several files', () => {
  it('come in time order, whatever their names, formats and overlaps', async () => {
    file('mixed/a.csv', table(40, 50));
    file('mixed/deeper/b.gz', gzipSync(table(10, 45)));
    file('mixed/c', zstdCompressSync(table(20)));
    file('mixed/d.csv', readFileSync(fixture('layouts/cfradial-netcdf3.nc')));
    file('mixed/.hidden', 'x');
    const all = await read([file('mixed'), file('mixed/a.csv')]);
    expect(minutesOf(all)).toEqual([10, 20, 30, 40, 45, 50]);
    expect(all.warnings.filter(({ assumed }) => !assumed)).toEqual([]);
  });

  it('go on past a bad one, which is named', async () => {
    const all = await read([file('empty.csv', ''), file('good.csv', table(10)), file('gone.csv')]);
    expect(minutesOf(all)).toEqual([10]);
    expect(all.said).toMatch(/empty.csv is empty.*\n.*gone.csv does not exist/);
  });

  it('fail when all are bad, with the question that would save one', async () => {
    await expect(
      read([file('empty.csv', ''), file('bare.csv', 'range,power\n1,2\n')]),
    ).rejects.toMatchObject({ needs: ['rangeUnit', 'powerUnit'] });
  });

  it('report progress that rises to 1, and stop when cancelled', async () => {
    const paths = [file('a.csv', table(10, 20)), file('b.csv', table(30))];
    const fractions = [];
    await collect(
      openRecordings(paths, {}, { onProgress: (fraction) => fractions.push(fraction) }),
    );
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    await expect(
      collect(openRecordings(paths, {}, { signal: AbortSignal.abort() })),
    ).rejects.toMatchObject({ name: 'AbortError' });
  });

  it('take position and heading from an NMEA log among them, while it is fresh', async () => {
    const log = ['GPRMC,061000,A,5030.0,N,00115.0,W,0,0,010326,,', 'HEHDT,355,T']
      .map(nmeaLine)
      .join('');
    const { sweeps, said } = await read([file('ship.log', log), file('bow.csv', table(10, 50))], {
      calibration: { bearings: 'bow' },
    });
    expect(sweeps[0]).toMatchObject({
      azimuthsDeg: Float32Array.of(5),
      position: { latitudeDeg: 50.5, longitudeDeg: -1.25 },
    });
    expect(sweeps[1].position).toBeUndefined();
    expect(said).toMatch(/heading is unknown[\s\S]*1 of 2 scans/);
  });
});

it("one file's hash is its SHA-256, and several files' does not depend on their order", async () => {
  const [a, b] = [file('abc', 'abc'), file('other', 'x')];
  expect(await hashSources([a])).toBe(
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
  );
  expect(await hashSources([a, b])).toBe(await hashSources([b, a]));
  expect(await hashSources([a, b])).not.toBe(await hashSources([a]));
});

describe('a bad file gets one sentence with its name, the cause and the remedy', () => {
  const half = (name) => readFileSync(fixture(`layouts/${name}`)).subarray(0, 9000);
  it.each([
    ['empty', '', 'is empty'],
    ['blank', ' \n\n', 'no table of numbers'],
    ['headings', 'range_km,power_db\n', 'no rows of numbers'],
    ['letter', 'Dear all,\nthe trial starts on Monday.\n', 'no table of numbers'],
    [
      'picture',
      Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'),
      'no format that Ductwatch reads',
    ],
    ['xls', Buffer.from('d0cf11e0a1b11ae10000000000000000', 'hex'), 'save it as xlsx'],
    ['odim', half('odim-2.4-rstart-in-metres.h5'), 'cut short'],
    ['netcdf3', half('cfradial-netcdf3.nc'), 'cut short'],
    ['netcdf4', half('cfradial-ragged.nc'), 'cut short'],
    ['wamos', wamosFile(1).subarray(0, -9), 'cut short'],
    ['gzip', gzipSync(table(10)).subarray(0, 12), 'cut short'],
    ['zip', Buffer.from('504b0304140000000800', 'hex'), 'cut short'],
    ['nmea', nmeaLine('HEHDT,355,T'), 'no radar video'],
  ])('%s', async (name, content, cause) => {
    const error = await read(file(`${name}.dat`, content)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(new RegExp(`^${name}.dat [^\n]+; [^\n]+\\.$`));
    expect(error.message).toContain(cause);
  });
});

describe('a recording cut short keeps its complete scans', () => {
  it.each([
    ['a table', Buffer.from(table(10, 20, 30)), 40],
    ['a table cut within its last number', Buffer.from(table(10, 20, 30)), 4],
    ['a gzipped table', gzipSync(table(10, 20, 30), { level: 0 }), 48],
    ['WaMoS', wamosFile(3), 40],
    ['CAT240', Buffer.concat(videoTurns(3)), 500],
  ])('%s', async (_, bytes, lost) => {
    const whole = await read(file('whole', bytes));
    const cut = await read(file('cut', bytes.subarray(0, -lost)));
    expect(whole.sweeps).toHaveLength(3);
    expect(cut.sweeps).toEqual(whole.sweeps.slice(0, 2));
    expect(cut.said).toContain('cut short');
  });
});

describe('limits', () => {
  it('a line of over a million characters is refused', async () => {
    await expect(read(file('long', '1,'.repeat(600_000)))).rejects.toThrow('line of more than');
  });

  it('more than 65,536 gates are refused, stated or real', async () => {
    await expect(read(file('wide.pol', wamosFile(1, { FIFO: '900000000' })))).rejects.toThrow(
      'past the limit',
    );
    const rows = Array.from({ length: 65_537 }, (_, gate) => `${gate},-1\n`);
    await expect(read(file('wide.csv', `range_m,power_db\n${rows.join('')}`))).rejects.toThrow(
      '65,537 gates',
    );
  });

  it('a small file that expands without end is refused', async () => {
    const zeros = gzipSync(Buffer.alloc(2 ** 24));
    const bomb = Buffer.concat([gzipSync(Buffer.from('CDF\x01')), ...new Array(20).fill(zeros)]);
    await expect(read(file('bomb.gz', bomb))).rejects.toThrow('expands past the limit');
  });

  it('a zstd header that asks for a gigabyte is refused', async () => {
    const frame = Buffer.concat([Buffer.from('28b52ffd00a0', 'hex'), Buffer.alloc(20)]);
    await expect(read(file('window.zst', frame))).rejects.toThrow('more than 128 MB');
  });
});
