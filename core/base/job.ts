/** What every long call takes, so that it can be watched and cancelled. */
export interface Job {
  signal?: AbortSignal | undefined;
  /** From 0 to 1. */
  onProgress?: ((fraction: number) => void) | undefined;
}
