import { startTransition, useEffect, useEffectEvent, useState } from 'react';
import type { CallName, Params, Result } from '../../electron/protocol/calls.ts';
import { type Arguments, call, failureOf } from './bridge.ts';
import { singleFlight } from './single-flight.ts';

export interface Answer<Name extends CallName> {
  /** The latest to arrive. While `pending`, it answers an earlier request. */
  value: Result<Name> | null;
  failure: string | null;
  pending: boolean;
}

const NOTHING = { key: null, value: null, failure: null };

/** Keeps a call's result up to date with its argument. Null asks for nothing. */
export function useAnswer<Name extends CallName>(
  name: Name,
  params: Params<Name> | null,
  /** Whatever else the result depends on. */
  revision: unknown = 0,
): Answer<Name> {
  const key = params === null ? null : JSON.stringify([params, revision]);
  const [enqueue] = useState(singleFlight);
  const [latest, setLatest] = useState<Omit<Answer<Name>, 'pending'> & { key: string | null }>(
    NOTHING,
  );
  const ask = useEffectEvent((key: string | null) =>
    enqueue(async () => {
      if (params === null) return setLatest(NOTHING);
      try {
        const value = await call(name, ...([params] as Arguments<Name>));
        startTransition(() => setLatest({ key, value, failure: null }));
      } catch (error) {
        const failure = failureOf(error);
        if (failure) setLatest({ ...NOTHING, key, failure });
      }
    }),
  );
  useEffect(() => ask(key), [key]);
  return key === null ? { ...NOTHING, pending: false } : { ...latest, pending: latest.key !== key };
}
