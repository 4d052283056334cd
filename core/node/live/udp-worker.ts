import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { BlockList } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';
import type { UdpConfig } from '../../recordings/feed.ts';
import { listInterfaces } from './interfaces.ts';

/** Datagrams end to end. */
export interface Batch {
  bytes: Uint8Array;
  lengths: number[];
  arrivedMs: number;
}

const BATCH_MS = 20;
const SOCKET_BUFFER_BYTES = 8 * 2 ** 20;

const { interfaceAddress, port, multicastGroup } = workerData as UdpConfig;
let waiting: Buffer[] = [];

function flush(): void {
  const lengths = waiting.map((datagram) => datagram.length);
  const bytes = new Uint8Array(Buffer.concat(waiting));
  waiting = [];
  parentPort?.postMessage({ bytes, lengths, arrivedMs: Date.now() } satisfies Batch, [
    bytes.buffer,
  ]);
}

async function listen(address: string, shared: boolean, senders?: BlockList) {
  const socket = createSocket({ type: 'udp4', reuseAddr: shared });
  socket.on('message', (datagram, sender) => {
    if (senders && !senders.check(sender.address)) return;
    if (waiting.push(datagram) === 1) setTimeout(flush, BATCH_MS);
  });
  socket.bind(port, address);
  await once(socket, 'listening');
  try {
    socket.setRecvBufferSize(SOCKET_BUFFER_BYTES);
  } catch {
    // Some systems refuse a large buffer instead of trimming it; theirs will do.
  }
  return socket;
}

/** Outside Windows, a socket bound to one address hears no broadcasts, which NMEA often is. */
async function listenToBroadcasts(): Promise<void> {
  const own = listInterfaces().find(({ address }) => address === interfaceAddress);
  if (!own || own.loopback || process.platform === 'win32') return;
  const mask = own.netmask.split('.').map(Number);
  const directed = own.address.split('.').map((part, i) => Number(part) | (255 - mask[i]));
  const neighbours = new BlockList();
  const prefixBits = mask
    .map((part) => part.toString(2))
    .join('')
    .replaceAll('0', '').length;
  neighbours.addSubnet(own.address, prefixBits);
  await Promise.allSettled([
    listen(directed.join('.'), true, neighbours),
    listen('255.255.255.255', true, neighbours),
  ]);
}

if (multicastGroup) {
  // Windows cannot bind to a group's address; elsewhere that is what keeps other traffic out.
  const socket = await listen(
    process.platform === 'win32' ? interfaceAddress : multicastGroup,
    true,
  );
  socket.addMembership(multicastGroup, interfaceAddress);
} else {
  await listen(interfaceAddress, false);
  await listenToBroadcasts();
}
parentPort?.postMessage('listening');
