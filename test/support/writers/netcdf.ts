// Made from the format's description, and sharing no code with the reader.
import { bigEndian } from './bytes.ts';

/** NetCDF-3 with 64-bit offsets, its rays along the record dimension: four rays of three gates. */
export function netcdf64(): Buffer {
  const int = (value: number) => bigEndian(value, 4);
  const text = (value: string) => [
    ...int(value.length),
    ...Buffer.from(value.padEnd(Math.ceil(value.length / 4) * 4, '\0')),
  ];
  const float = (value: number) => [...Buffer.from(Float32Array.of(value).buffer)].reverse();
  const variable = (
    name: string,
    dimensions: number[],
    units: string,
    type: number,
    bytes: number,
    begin: number,
  ) => [
    ...text(name),
    ...[dimensions.length, ...dimensions, 12, 1].flatMap(int),
    ...[...text('units'), ...int(2), ...text(units)],
    ...[type, bytes, 0, begin].flatMap(int),
  ];
  const header = (start: number) => [
    ...Buffer.from('CDF\x02'),
    ...[4, 10, 2].flatMap(int),
    ...[...text('time'), ...int(0), ...text('range'), ...int(3)],
    ...[0, 0, 11, 3].flatMap(int),
    ...variable('range', [1], 'meters', 5, 12, start),
    ...variable('azimuth', [0], 'degrees', 5, 4, start + 12),
    ...variable('DBM', [0, 1], 'dBm', 3, 8, start + 16),
  ];
  const ray = (index: number) => [
    ...float(90 * index),
    ...[1, 2, 3].flatMap((gate) => bigEndian(65536 - 10 * index - gate, 2)),
    0,
    0,
  ];
  return Buffer.from([
    ...header(header(0).length),
    ...[500, 1000, 1500].flatMap(float),
    ...[0, 1, 2, 3].flatMap(ray),
  ]);
}
