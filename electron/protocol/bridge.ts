import type { CallName, Params, Result } from './calls.ts';
import type { Events } from './state.ts';

export const CALL_CHANNEL = 'ductwatch:call';
export const EVENT_CHANNEL = 'ductwatch:event';

/** 'cancelled' also covers a request that a newer one replaced: there is nothing to show. */
export type FailureKind = 'input' | 'cancelled' | 'fault';

/** An error loses all but its message between processes, so failures travel as values. */
export type Reply<T> = { ok: true; value: T } | { ok: false; kind: FailureKind; message: string };

/** What the preload script puts at `window.ductwatch`. */
export interface Bridge {
  call(name: string, params: unknown): Promise<Reply<unknown>>;
  /** Returns the way to stop listening. */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
  /** The path of a dropped file, for `source.open`. */
  pathOf(file: File): string;
}

/** Its message is a sentence for the operator. */
export class CallError extends Error {
  override name = 'CallError';
  readonly kind: FailureKind;

  constructor(kind: FailureKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

export type Call = <Name extends CallName>(
  name: Name,
  ...params: Params<Name> extends undefined ? [] : [Params<Name>]
) => Promise<Result<Name>>;

export function createCall(bridge: Pick<Bridge, 'call'>): Call {
  return async (name, ...params) => {
    const reply = await bridge.call(name, params[0]);
    if (!reply.ok) throw new CallError(reply.kind, reply.message);
    return reply.value as Result<typeof name>;
  };
}
