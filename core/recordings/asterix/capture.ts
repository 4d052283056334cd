import { ByteReader, viewOf } from '../bytes.ts';

export interface Packet {
  linkType: number;
  /** Undefined in pcapng's simple packet blocks. */
  timeMs: number | undefined;
  bytes: Uint8Array;
}

/** Wireshark's own limit is 256 kB for a packet; blocks of other kinds may be larger. */
const LARGEST_BLOCK_BYTES = 2 ** 24;
const SECTION = 0x0a0d0d0a;
const [INTERFACE, SIMPLE_PACKET, ENHANCED_PACKET] = [1, 3, 6];
const RESOLUTION_OPTION = 9;

/** The generators return whether the file ended between two packets, as it should. */
type Packets = AsyncGenerator<Packet, boolean>;

async function* pcapPackets(reader: ByteReader): Packets {
  const header = await reader.read(24);
  if (header.length < 24) return false;
  const little = header[0] !== 0xa1;
  const ticksPerMs = viewOf(header).getUint32(0, little) === 0xa1b23c4d ? 1e6 : 1e3;
  const linkType = viewOf(header).getUint32(20, little) & 0xffff;
  for (;;) {
    const head = await reader.read(16);
    if (head.length < 16) return head.length === 0;
    const [seconds, ticks, length] = [0, 4, 8].map((at) => viewOf(head).getUint32(at, little));
    const bytes = length <= LARGEST_BLOCK_BYTES ? await reader.read(length) : undefined;
    if (bytes?.length !== length) return false;
    yield { linkType, timeMs: seconds * 1000 + ticks / ticksPerMs, bytes };
  }
}

function ticksPerSecond(block: DataView, little: boolean): number {
  for (let at = 16; at + 8 <= block.byteLength; ) {
    if (block.getUint16(at, little) === RESOLUTION_OPTION) {
      const code = block.getUint8(at + 4);
      return code & 0x80 ? 2 ** (code & 0x7f) : 10 ** code;
    }
    at += 4 + Math.ceil(block.getUint16(at + 2, little) / 4) * 4;
  }
  return 1e6;
}

async function* pcapngPackets(reader: ByteReader): Packets {
  let little = true;
  let interfaces: { linkType: number; ticksPerS: number }[] = [];
  for (;;) {
    const head = await reader.peek(12);
    if (head.length < 12) return head.length === 0;
    const type = viewOf(head).getUint32(0, little);
    if (type === SECTION) [little, interfaces] = [head[8] === 0x4d, []];
    const length = viewOf(head).getUint32(4, little);
    const block =
      length >= 12 && length <= LARGEST_BLOCK_BYTES ? await reader.read(length) : undefined;
    if (block?.length !== length) return false;
    const view = viewOf(block);
    const word = (at: number) => view.getUint32(at, little);
    if (word(length - 4) !== length) return false;
    if (type === INTERFACE && interfaces.length < 1024) {
      interfaces.push({
        linkType: view.getUint16(8, little),
        ticksPerS: ticksPerSecond(view, little),
      });
    } else if (type === ENHANCED_PACKET && length >= 32 && interfaces[word(8)]) {
      const { linkType, ticksPerS } = interfaces[word(8)];
      const timeMs = ((word(12) * 2 ** 32 + word(16)) / ticksPerS) * 1000;
      yield { linkType, timeMs, bytes: block.subarray(28, Math.min(28 + word(20), length - 4)) };
    } else if (type === SIMPLE_PACKET && interfaces[0]) {
      yield {
        linkType: interfaces[0].linkType,
        timeMs: undefined,
        bytes: block.subarray(12, length - 4),
      };
    }
  }
}

/** The packets of a pcap or pcapng file. */
export async function* capturedPackets(chunks: AsyncIterable<Uint8Array>): Packets {
  const reader = new ByteReader(chunks);
  try {
    const [first] = await reader.peek(1);
    return yield* first === 0x0a ? pcapngPackets(reader) : pcapPackets(reader);
  } finally {
    await reader.close();
  }
}
