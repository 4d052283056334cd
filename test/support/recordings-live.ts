import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { LOOPBACK, type UdpConfig } from '../../core/recordings/feed.ts';

/** A loopback socket on a port that the system chose. */
export async function loopbackSocket() {
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  await once(socket, 'listening');
  return socket;
}

/** A loopback port that was free a moment ago. Send to it only once your own listener has it. */
export async function freeUdp(): Promise<UdpConfig> {
  const socket = await loopbackSocket();
  const { port } = socket.address();
  await new Promise<void>((resolve) => socket.close(resolve));
  return { type: 'udp', interfaceAddress: LOOPBACK, port };
}
