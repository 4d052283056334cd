import { NetCDFReader } from 'netcdfjs';
import { InputError } from '../base/errors.ts';
import type { Group, HasAttributes, Variable } from './dataset.ts';
import { LIMITS } from './limits.ts';
import { damaged } from './recording.ts';

export interface RandomAccess {
  size: number;
  read(offset: number, length: number): Uint8Array;
}

type Header = NetCDFReader['header'];
type Attribute = { name: string; type: string; value: unknown };

const HEADER_BYTES = 2 ** 20;
const STREAMING = 0xffffffff;
const TYPES: Record<string, [bytes: number, read: (view: DataView, at: number) => number]> = {
  byte: [1, (view, at) => view.getInt8(at)],
  char: [1, (view, at) => view.getUint8(at)],
  short: [2, (view, at) => view.getInt16(at)],
  int: [4, (view, at) => view.getInt32(at)],
  float: [4, (view, at) => view.getFloat32(at)],
  double: [8, (view, at) => view.getFloat64(at)],
};

function attributesOf(list: Attribute[]): HasAttributes {
  return {
    attribute(name) {
      const found = list.find((attribute) => attribute.name === name);
      if (!found || typeof found.value === 'string') return found?.value as string | undefined;
      const numbers = [found.value].flat() as number[];
      return found.type === 'byte' ? Int8Array.from(numbers) : numbers;
    },
  };
}

function variableOf(
  name: string,
  file: RandomAccess,
  header: Header,
  entry: Header['variables'][number],
): Variable {
  const recordBytes = header.recordDimension.recordStep ?? 0;
  const stated = header.recordDimension.length;
  const records =
    stated === STREAMING ? Math.ceil((file.size - entry.offset) / recordBytes) : stated;
  const shape = entry.dimensions.map((id) => header.dimensions?.[id]?.size ?? Number.NaN);
  if (entry.record) shape[0] = records;
  if (!(entry.type in TYPES) || !shape.every((size) => size >= 0)) {
    throw damaged(name, 'its header makes no sense');
  }
  const [bytes, read] = TYPES[entry.type];
  const rowValues = shape.slice(1).reduce((product, size) => product * size, 1);
  const rowBytes = rowValues * bytes;
  const stepBytes = entry.record ? Math.max(recordBytes, rowBytes) : rowBytes;

  function numbers(from = 0, to = shape[0] ?? 1): Float64Array {
    const count = (to - from) * rowValues;
    if (count <= 0) return new Float64Array();
    if (
      entry.offset + (to - 1) * stepBytes + rowBytes > file.size ||
      count > LIMITS.cellsPerSweep
    ) {
      throw damaged(name, 'its data end before its header says they should');
    }
    const values = new Float64Array(count);
    const rowsAtOnce = entry.record ? 1 : to - from;
    for (let row = from, filled = 0; row < to; row += rowsAtOnce) {
      const block = file.read(entry.offset + row * stepBytes, rowsAtOnce * rowBytes);
      const view = new DataView(block.buffer, block.byteOffset, block.length);
      for (let at = 0; at < block.length; at += bytes) values[filled++] = read(view, at);
    }
    return values;
  }

  return {
    ...attributesOf(entry.attributes as Attribute[]),
    shape,
    integerBits: /byte|short|int/.test(entry.type) ? bytes * 8 : undefined,
    numbers,
    strings() {
      const text = new TextDecoder().decode(Uint8Array.from(numbers()));
      const width = shape.at(-1) || 1;
      const rows = Math.ceil(text.length / width);
      return Array.from({ length: rows }, (_, row) => text.slice(row * width, (row + 1) * width));
    },
  };
}

/** netcdfjs reads the header. It would load the data whole, so they are read here, by the sweep. */
export function openNetcdf3(name: string, file: RandomAccess): Group {
  const head = file.read(0, Math.min(file.size, HEADER_BYTES));
  if (head[3] === 5) {
    throw new InputError(
      `${name} is in NetCDF's CDF-5 layout, which cannot be read; convert it with "nccopy -k nc4".`,
    );
  }
  let header: Header;
  try {
    header = new NetCDFReader(head).header;
  } catch {
    throw damaged(name, 'its NetCDF header cannot be read');
  }
  const entries = header.variables ?? [];
  return {
    ...attributesOf(header.globalAttributes as Attribute[]),
    names: () => entries.map((entry) => entry.name),
    group: () => undefined,
    variable(wanted) {
      const entry = entries.find((candidate) => candidate.name === wanted);
      return entry && variableOf(name, file, header, entry);
    },
  };
}
