import { LIGHT_SPEED_M_PER_S } from '../../base/wave.ts';
import { latin1, viewOf } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { DAY_MS } from '../time.ts';

export const CATEGORY = 240;
export const DEG_PER_STEP = 360 / 65_536;
export const MS_PER_TICK = 1000 / 128;
export const METRES_PER_FEMTOSECOND = (LIGHT_SPEED_M_PER_S / 2) * 1e-15;

/** A radial, or a part of one. */
export interface Video {
  type: 'video';
  /** The SAC and the SIC together. */
  source: number;
  sequence: number;
  /** The middle of the start and end azimuths. */
  azimuthDeg: number;
  /** Cell n, from 0, is at (startCell + n) × cellM. */
  startCell: number;
  cellM: number;
  bits: number;
  compressed: boolean;
  cellCount: number;
  cells: Uint8Array;
  timeOfDayMs: number | undefined;
}

export type Message = Video | { type: 'summary'; source: number; text: string };

/** The items of edition 1.3, in the order of their bits in the FSPEC. */
const ITEMS = [
  '010',
  '000',
  '020',
  '030',
  '040',
  '041',
  '048',
  '049',
  '050',
  '051',
  '052',
  '140',
  'RE',
  'SP',
] as const;
type Item = (typeof ITEMS)[number];
/** Each item's length: a fixed part, and what its first byte is multiplied by. */
const LENGTHS: Record<Item, [fixed: number, perCount: number]> = {
  '010': [2, 0],
  '000': [1, 0],
  '020': [4, 0],
  '030': [1, 1],
  '040': [12, 0],
  '041': [12, 0],
  '048': [2, 0],
  '049': [5, 0],
  '050': [1, 4],
  '051': [1, 64],
  '052': [1, 256],
  '140': [3, 0],
  RE: [0, 1],
  SP: [0, 1],
};

type Offsets = Partial<Record<Item, number>>;

/** Where each item of a record lies, and where the record ends. */
function locateItems(block: Uint8Array, start: number): { at: Offsets; end: number } | undefined {
  const twoBytes = block[start] & 1;
  if (twoBytes && block[start + 1] & 1) return undefined;
  const present = ((block[start] >> 1) << 7) | (twoBytes ? block[start + 1] >> 1 : 0);
  const at: Offsets = {};
  let end = start + 1 + twoBytes;
  for (let i = 0; i < ITEMS.length; i++) {
    if (!(present & (1 << (13 - i)))) continue;
    const [fixed, perCount] = LENGTHS[ITEMS[i]];
    at[ITEMS[i]] = end;
    end += fixed + perCount * block[end];
    if (!(end <= block.length)) return undefined;
  }
  return { at, end };
}

function videoOf(block: Uint8Array, at: Offsets, source: number): Video | undefined {
  const header = at['041'] ?? at['040'];
  const kind = (['050', '051', '052'] as const).find((item) => at[item] !== undefined);
  const [resolution, counts, video] = [at['048'], at['049'], kind && at[kind]];
  if (!header || !resolution || !counts || !kind || !video) return undefined;
  const view = viewOf(block);
  const uint24 = (offset: number) => block[offset] * 65_536 + view.getUint16(offset + 1);
  const bits = 2 ** (block[resolution + 1] - 1);
  const compressed = block[resolution] >= 0x80;
  const [validBytes, cellCount] = [view.getUint16(counts), uint24(counts + 2)];
  const startCell = view.getUint32(header + 4);
  const cellM = view.getUint32(header + 8) * METRES_PER_FEMTOSECOND * (at['041'] ? 1 : 1e6);
  const fits =
    validBytes <= block[video] * LENGTHS[kind][1] &&
    (compressed || cellCount * bits <= validBytes * 8);
  if (!fits || bits < 1 || bits > 32 || cellM === 0 || startCell + cellCount > LIMITS.gates) {
    return undefined;
  }
  const start = view.getUint16(header);
  // Signed, since a radial may span north.
  const width = ((view.getUint16(header + 2) - start) << 16) >> 16;
  const timeOfDayMs = at['140'] && uint24(at['140']) * MS_PER_TICK;
  return {
    type: 'video',
    source,
    sequence: at['020'] ? view.getUint32(at['020']) : 0,
    azimuthDeg: ((start + width / 2 + 65_536) % 65_536) * DEG_PER_STEP,
    startCell,
    cellM,
    bits,
    compressed,
    cellCount,
    cells: block.subarray(video + 1, video + 1 + validBytes),
    timeOfDayMs: timeOfDayMs !== undefined && timeOfDayMs <= DAY_MS ? timeOfDayMs : undefined,
  };
}

export const blockLength = (bytes: Uint8Array, at: number): number =>
  bytes[at + 1] * 256 + bytes[at + 2];

/** The records of one CAT240 block. Undefined unless they are all sound and fill it exactly. */
export function decodeBlock(block: Uint8Array): Message[] | undefined {
  const messages: Message[] = [];
  for (let start = 3; start < block.length; ) {
    // Some senders pad a block with zeros.
    if (block[start] === 0 && block.subarray(start).every((byte) => byte === 0)) break;
    const record = locateItems(block, start);
    const { '010': sourceAt, '000': typeAt, '030': textAt } = record?.at ?? {};
    if (!record || !sourceAt || !typeAt) return undefined;
    const source = block[sourceAt] * 256 + block[sourceAt + 1];
    const video = block[typeAt] === 2 && videoOf(block, record.at, source);
    if (video) messages.push(video);
    else if (block[typeAt] === 1 && textAt) {
      const text = latin1(block.subarray(textAt + 1, textAt + 1 + block[textAt]));
      messages.push({ type: 'summary', source, text });
    } else return undefined;
    start = record.end;
  }
  return messages.length > 0 ? messages : undefined;
}

/** Blocks of other categories are passed over. Undefined for a datagram that is not sound. */
export function decodeDatagram(datagram: Uint8Array): Message[] | undefined {
  const messages: Message[] = [];
  for (let at = 0; at < datagram.length; ) {
    const end = at + blockLength(datagram, at);
    if (!(end > at + 3 && end <= datagram.length))
      return messages.length > 0 ? messages : undefined;
    const block = datagram[at] === CATEGORY ? decodeBlock(datagram.subarray(at, end)) : [];
    if (!block) return undefined;
    for (const message of block) messages.push(message);
    at = end;
  }
  return messages;
}
