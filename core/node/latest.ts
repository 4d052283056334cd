export type LatestOnly = <T>(run: (signal: AbortSignal) => Promise<T>) => Promise<T>;

/** A lane for work that goes stale, such as a slider's: each call aborts the one before it. */
export function latestOnly(): LatestOnly {
  let current: AbortController | undefined;
  return async (run) => {
    current?.abort();
    current = new AbortController();
    const { signal } = current;
    const result = await run(signal);
    signal.throwIfAborted();
    return result;
  };
}
