import { median } from '../../core/base/statistics.ts';

/** The median time of several runs, after one that warms the compiler. */
export async function medianMs(runs: number, work: () => unknown): Promise<number> {
  await work();
  const timesMs: number[] = [];
  for (let run = 0; run < runs; run++) {
    const startMs = performance.now();
    await work();
    timesMs.push(performance.now() - startMs);
  }
  return median(timesMs);
}

export function report(work: string, figure: string, target: string, met: boolean): void {
  console.log(`${work}: ${figure} (target ${target}) ${met ? 'met' : 'MISSED'}`);
  if (!met) process.exitCode = 1;
}

export const ms = (value: number): string => `${value.toFixed(0)} ms`;
