import { expect, onTestFinished } from 'vitest';
import type { Sweep } from '../../core/base/sweep.ts';
import { openFeed } from '../../core/node/live/index.ts';
import type { FeedConfig, UdpConfig } from '../../core/recordings/feed.ts';
import type { ReadOptions } from '../../core/recordings/options.ts';
import { loopbackSocket } from './recordings-live.ts';

/** Waits for a state and never for a time, so that a busy machine only makes a test slower. */
export const eventually = <T>(look: () => T) => expect.poll(look, { timeout: 60_000, interval: 5 });

/** An open feed that gathers what comes until the test ends. */
export async function gatherFeed(config: FeedConfig, options: ReadOptions = {}) {
  const stop = new AbortController();
  const feed = openFeed(config, options, stop.signal);
  await feed.ready;
  const sweeps: Sweep[] = [];
  const causes: string[] = [];
  const gathering = (async () => {
    for await (const event of feed) {
      if (event.type === 'sweep') sweeps.push(event.sweep);
      else causes.push(event.warning.cause);
    }
  })();
  const close = () => {
    stop.abort();
    return gathering;
  };
  onTestFinished(close);
  return { sweeps, said: () => causes.join('\n'), status: () => feed.status(), close };
}

export async function sendDatagrams(to: UdpConfig, datagrams: (Uint8Array | string)[]) {
  const socket = await loopbackSocket();
  for (const bytes of datagrams) {
    await new Promise((resolve) => socket.send(bytes, to.port, to.interfaceAddress, resolve));
  }
  socket.close();
}
