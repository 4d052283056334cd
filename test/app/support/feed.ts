import { type ChildProcess, spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export async function freeLoopbackPort(): Promise<number> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  socket.close();
  await once(socket, 'close');
  return port;
}

/** Runs the built command line. */
export function ductwatch(...words: (string | number)[]): ChildProcess {
  const main = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));
  return spawn(process.execPath, [main, ...words.map(String)], { stdio: 'ignore' });
}
