import { type Bridge, CallError, createCall } from '../../electron/protocol/bridge.ts';
import type { CallName, Params } from '../../electron/protocol/calls.ts';

declare global {
  interface Window {
    ductwatch: Bridge;
  }
}

export type Arguments<Name extends CallName> = Params<Name> extends undefined ? [] : [Params<Name>];

export const bridge = window.ductwatch;
export const call = createCall(bridge);

/** The sentence to show for a failed call; null when it was only cancelled or replaced. */
export function failureOf(error: unknown): string | null {
  if (error instanceof CallError && error.kind === 'cancelled') return null;
  return error instanceof Error ? error.message : String(error);
}
