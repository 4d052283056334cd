import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { InputError } from '../../base/errors.ts';
import type { Sweep, SweepSource, Warning } from '../../base/sweep.ts';
import { Cat240Encoder } from '../../recordings/asterix/encode.ts';
import { DEFAULT_VIDEO_PORT, LOOPBACK } from '../../recordings/feed.ts';
import { pause } from './link.ts';

export interface ReplayOptions {
  /** 127.0.0.1 by default, so that nothing leaves this computer unless asked. */
  address?: string | undefined;
  port?: number | undefined;
  /** The network to send from, for multicast. */
  interfaceAddress?: string | undefined;
  /** The time of one turn. 2.5 s by default. */
  periodS?: number | undefined;
  signal?: AbortSignal | undefined;
  onSweep?: ((sweep: Sweep) => void) | undefined;
  onWarning?: ((warning: Warning) => void) | undefined;
}

export const DEFAULT_PERIOD_S = 2.5;
/** A sender that has fallen behind catches up no faster than this, lest it swamp the receiver. */
const LONGEST_BURST_MS = 10;

/** Sends sweeps as CAT240, spread over each turn as an antenna would. Returns how many were sent. */
export async function replay(
  source: SweepSource,
  options: ReplayOptions = {},
): Promise<{ sweeps: number; messages: number }> {
  const { address = LOOPBACK, port = DEFAULT_VIDEO_PORT, interfaceAddress } = options;
  const signal = options.signal ?? new AbortController().signal;
  const periodMs = (options.periodS ?? DEFAULT_PERIOD_S) * 1000;
  const socket = createSocket('udp4');
  const send = (bytes: Uint8Array) =>
    new Promise<void>((resolve, reject) => {
      socket.send(bytes, port, address, (error) => (error ? reject(error) : resolve()));
    });
  const encoder = new Cat240Encoder();
  const sent = { sweeps: 0, messages: 0 };
  let startMs = performance.now();
  try {
    socket.bind(0, interfaceAddress ?? (address.startsWith('127.') ? LOOPBACK : undefined));
    await once(socket, 'listening');
    if (interfaceAddress) socket.setMulticastInterface(interfaceAddress);
    for await (const event of source) {
      if (event.type === 'warning') {
        options.onWarning?.(event.warning);
        continue;
      }
      for (const { bytes, turnFraction } of encoder.encode(event.sweep, periodMs)) {
        const earlyMs = startMs + turnFraction * periodMs - performance.now();
        if (earlyMs >= 1) await pause(earlyMs, signal);
        else if (earlyMs < -LONGEST_BURST_MS) startMs += -earlyMs - LONGEST_BURST_MS;
        if (signal.aborted) return sent;
        await send(bytes);
        sent.messages++;
      }
      startMs += periodMs;
      sent.sweeps++;
      options.onSweep?.(event.sweep);
    }
    return sent;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (signal.aborted) return sent;
    if (!syscall) throw error;
    throw new InputError(
      `Cannot send to ${address}:${port} (${code}); check the address and the interface.`,
    );
  } finally {
    socket.close();
  }
}
