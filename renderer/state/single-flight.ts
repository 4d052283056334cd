/**
 * Runs one job at a time, then the newest of those that waited. Cancelling the running job instead
 * would leave a slider that keeps moving with no answer at all.
 */
export function singleFlight(): (job: () => Promise<void>) => void {
  let waiting: (() => Promise<void>) | null = null;
  let running = false;
  const next = () => {
    const job = waiting;
    waiting = null;
    running = job !== null;
    job?.().finally(next);
  };
  return (job) => {
    waiting = job;
    if (!running) next();
  };
}
