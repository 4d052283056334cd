// Writers for the tests, made from the formats' descriptions and sharing no code with the readers.
import * as h5 from 'h5wasm/node';

type Value = string | number | string[] | ArrayBufferView;
/** Keys that start with @ are attributes. An object with `values` is a dataset; any other is a group. */
export interface Tree {
  [key: string]: Value | number[] | Tree | undefined;
}

function addAttributes(owner: h5.Group | h5.Dataset, tree: Tree) {
  for (const [key, value] of Object.entries(tree)) {
    if (key[0] !== '@' || value === undefined) continue;
    owner.create_attribute(
      key.slice(1),
      value as string,
      null,
      typeof value === 'number' ? '<d' : null,
    );
  }
}

function addTree(group: h5.Group, tree: Tree) {
  addAttributes(group, tree);
  for (const [name, value] of Object.entries(tree)) {
    if (name[0] === '@' || value === undefined) continue;
    const child = value as Tree;
    if (!('values' in child)) addTree(group.create_group(name), child);
    else {
      const shape = child.shape as number[] | undefined;
      const packing = child.gzip ? { chunks: shape, compression: 'gzip' as const } : {};
      addAttributes(
        group.create_dataset({ name, data: child.values as string, shape, ...packing }),
        child,
      );
    }
  }
}

export async function writeHdf5(path: string, tree: Tree) {
  await h5.ready;
  const file = new h5.File(path, 'w', { libver: ['earliest', 'v108'] });
  addTree(file, tree);
  file.close();
  return path;
}

const bigEndian = (value: number, bytes: number) =>
  Array.from({ length: bytes }, (_, i) => Math.floor(value / 256 ** (bytes - 1 - i)) % 256);

export interface RadialSpec {
  sequence: number;
  azimuthDeg: number;
  widthDeg?: number;
  cells: number[];
  bits?: number;
  startCell?: number;
  nanoseconds?: number;
  femtoseconds?: number;
  timeOfDayS?: number;
  blockBytes?: 4 | 64 | 256;
  compressed?: boolean;
  sic?: number;
  vendorBytes?: number[];
}

/** One CAT240 video record, as another maker's radar would send it. */
export function videoRecord(spec: RadialSpec): number[] {
  const { bits = 8, blockBytes = 4, widthDeg = 1, femtoseconds, timeOfDayS, vendorBytes } = spec;
  const bitString = spec.cells.map((cell) => cell.toString(2).padStart(bits, '0')).join('');
  const packed = (bitString.match(/.{1,8}/g) ?? []).map((byte) =>
    Number.parseInt(byte.padEnd(8, '0'), 2),
  );
  const blocks = Math.ceil(packed.length / blockBytes);
  const angle = (deg: number) => bigEndian(Math.round((((deg + 360) % 360) * 65536) / 360), 2);
  const vendor = vendorBytes ? [vendorBytes.length + 1, ...vendorBytes] : [];
  return [
    0b11100011 | (femtoseconds ? 0b100 : 0b1000),
    0x80 |
      { 4: 0x40, 64: 0x20, 256: 0x10 }[blockBytes] |
      (timeOfDayS === undefined ? 0 : 8) |
      (vendorBytes ? 6 : 0),
    ...[7, spec.sic ?? 1, 2],
    ...bigEndian(spec.sequence, 4),
    ...angle(spec.azimuthDeg - widthDeg / 2),
    ...angle(spec.azimuthDeg + widthDeg / 2),
    ...bigEndian(spec.startCell ?? 0, 4),
    ...bigEndian(femtoseconds ?? spec.nanoseconds ?? 1000, 4),
    ...[spec.compressed ? 0x80 : 0, Math.log2(bits) + 1],
    ...bigEndian(packed.length, 2),
    ...bigEndian(spec.cells.length, 3),
    blocks,
    ...packed,
    ...new Array(blocks * blockBytes - packed.length).fill(0),
    ...(timeOfDayS === undefined ? [] : bigEndian(Math.floor((timeOfDayS % 86400) * 128), 3)),
    ...vendor,
    ...vendor,
  ];
}

export function asterixBlock(records: number[][], category = 240) {
  const body = records.flat();
  return Buffer.from([category, ...bigEndian(body.length + 3, 2), ...body]);
}

/** Turns of 36 radials, from north, one block each. */
export function videoTurns(
  turns: number,
  more: (sequence: number) => Partial<RadialSpec> = () => ({}),
) {
  return Array.from({ length: 36 * turns }, (_, sequence) =>
    asterixBlock([
      videoRecord({
        sequence,
        azimuthDeg: 5 + 10 * sequence,
        cells: [10, 20, 30, 40 + Math.floor(sequence / 36)],
        ...more(sequence),
      }),
    ]),
  );
}

/** Ethernet frames of one UDP datagram to port 8600, cut into IP fragments where it is long. */
export function ethernetFrames(
  payload: Uint8Array,
  id: number,
  { fragmentBytes = 1480, vlan = false } = {},
) {
  const udp = Buffer.from([
    ...bigEndian(40000, 2),
    ...bigEndian(8600, 2),
    ...bigEndian(payload.length + 8, 2),
    0,
    0,
    ...payload,
  ]);
  const link = [...new Array(12).fill(2), ...(vlan ? [0x81, 0, 0, 5] : []), 8, 0];
  const frames: Buffer[] = [];
  for (let at = 0; at < udp.length; at += fragmentBytes) {
    const piece = udp.subarray(at, at + fragmentBytes);
    const fragment = (at + fragmentBytes < udp.length ? 0x2000 : 0) + at / 8;
    const ip = [
      0x45,
      0,
      ...bigEndian(20 + piece.length, 2),
      ...bigEndian(id, 2),
      ...bigEndian(fragment, 2),
      64,
      17,
      0,
      0,
    ];
    frames.push(Buffer.from([...link, ...ip, 127, 0, 0, 1, 127, 0, 0, 1, ...piece]));
  }
  return frames;
}

const words = (...values: number[]) =>
  Buffer.from(values.flatMap((value) => bigEndian(value, 4).reverse()));

export function pcap(frames: Buffer[], atMs = Date.UTC(2026, 2, 1, 12)) {
  const records = frames.flatMap((frame) => [
    words(atMs / 1000, 0, frame.length, frame.length),
    frame,
  ]);
  return Buffer.concat([words(0xa1b2c3d4, 0x00040002, 0, 0, 262144, 1), ...records]);
}

/** With its clock in milliseconds, so that the resolution option must be read. */
export function pcapng(frames: Buffer[], atMs = Date.UTC(2026, 2, 1, 12)) {
  const block = (type: number, ...parts: Buffer[]) => {
    const body = Buffer.concat(parts);
    const length = 12 + Math.ceil(body.length / 4) * 4;
    return Buffer.concat([
      words(type, length),
      body,
      Buffer.alloc(length - 12 - body.length),
      words(length),
    ]);
  };
  return Buffer.concat([
    block(0x0a0d0d0a, words(0x1a2b3c4d, 1, 0xffffffff, 0xffffffff)),
    block(1, words(1, 262144, 0x00010009, 3, 0)),
    ...frames.map((frame) =>
      block(6, words(0, atMs / 2 ** 32, atMs % 2 ** 32, frame.length, frame.length), frame),
    ),
  ]);
}

/** Frames of four rays, at 0°, 90°, 180° and 300° from the bow; sample i of ray r counts 1000 + 100r + i. */
export function wamosFile(frames: number, header: Record<string, string> = {}) {
  const gates = 32;
  const lines = Object.entries({
    DATE: '03-04-2022',
    TIME: '23:59:59',
    LAT: '021°30.000 S',
    LONG: '142°15.000 W',
    RPT: '2.0',
    SDRNG: '180',
    SFREQ: '40.00',
    FIFO: String(gates),
    GYROC: '100',
    WINDS: '7.5',
    WINDR: '-9',
    WINDT: '1',
    ...header,
  }).map(([key, value]) => `${key}  ${value}   CC a comment\r\n`);
  const frame = Buffer.alloc(4 * gates * 2);
  [0, 90, 180, 300].forEach((bearing, ray) => {
    for (let i = 0; i < gates; i++) {
      const nibble = i >= 18 && i <= 20 ? (bearing >> (4 * (20 - i))) & 15 : 9;
      frame.writeUInt16LE((nibble << 12) | (1000 + 100 * ray + i), 2 * (ray * gates + i));
    }
  });
  return Buffer.concat([
    Buffer.from(`CC *** WRITTEN BY WAMOS ***\r\n${lines.join('')}EOH   CC END\r\n`, 'latin1'),
    ...new Array(frames).fill([Buffer.from(String(frame.length).padStart(10)), frame]).flat(),
  ]);
}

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

export function nmeaLine(body: string) {
  const sum = [...Buffer.from(body)].reduce((a, b) => a ^ b, 0);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}\r\n`;
}
