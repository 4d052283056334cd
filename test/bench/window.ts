// The real window: its longest task under a full-rate feed, and its memory over a long replay.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { PAPER_RADAR } from '../../core/base/radar.ts';
import type { SourceEvent } from '../../core/base/sweep.ts';
import { replay } from '../../core/node/live/index.ts';
import { openWorkbench } from '../../core/node/workbench.ts';
import { type App, launchApp } from '../app/support/app.ts';
import { ductwatch } from '../app/support/feed.ts';
import { freeUdp } from '../support/recordings-live.ts';
import { ms, report } from './support.ts';

const FULL_RATE = { rays: 4096, gates: 2048, gateSpacingM: 25 };
const LIVE_TURNS = 24;
const LONG_SCANS = 5000;
/** Code is compiled and caches are filled over the first scans. */
const WARM_SCANS = 1000;

/** Keeps the browser's own record of long tasks, and the index of the scan in view, in the page. */
const WATCHERS = `
  globalThis.seen = { tasksMs: [], index: -1, frames: 0 };
  new PerformanceObserver((list) => seen.tasksMs.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: 'longtask' });
  ductwatch.on('state', ({ frame }) => frame && Object.assign(seen, { index: frame.index, frames: seen.frames + 1 }));
  0`;
const seen = ({ page }: App) =>
  page.evaluate<{ tasksMs: number[]; index: number; frames: number }>('seen');

async function fullRateFeed(app: App): Promise<void> {
  const workbench = openWorkbench({ cacheDir: null });
  const turns: SourceEvent[] = await Array.fromAsync(
    workbench.simulate({
      radar: PAPER_RADAR,
      ductHeightM: (scan: number) => 11 + 2 * scan,
      scans: 2,
      ...FULL_RATE,
    }),
  );
  await workbench.close();
  async function* antenna() {
    for (let turn = 0; turn < LIVE_TURNS; turn++) {
      const event = turns[turn % turns.length];
      if (event.type === 'sweep') yield { ...event, sweep: { ...event.sweep, time: null } };
    }
  }

  const { port } = await freeUdp();
  const video = { type: 'udp', interfaceAddress: '127.0.0.1', port } as const;
  await app.call('live.start', { live: { video } });
  await replay(antenna(), { port });
  const { tasksMs, frames } = await seen(app);
  await app.call('source.close');
  const longestMs = Math.max(0, ...tasksMs);
  report(
    `Longest task in the window, ${frames} scans drawn of ${LIVE_TURNS} turns of 4,096 × 2,048 cells`,
    longestMs === 0 ? 'under 50 ms' : ms(longestMs),
    '100 ms at most',
    longestMs <= 100 && frames >= LIVE_TURNS - 4,
  );
}

async function memoryMb(app: App) {
  const devTools = await app.page.context().newCDPSession(app.page);
  await devTools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await devTools.send('Runtime.getHeapUsage');
  await devTools.detach();
  const processes = await app.electron.evaluate((electron) => electron.app.getAppMetrics());
  const residentMb = (wanted: string) =>
    (processes.find(({ type }) => type === wanted)?.memory.workingSetSize ?? Number.NaN) / 1e3;
  return { heap: usedSize / 1e6, window: residentMb('Tab'), main: residentMb('Browser') };
}

async function longReplay(app: App, folder: string): Promise<void> {
  const path = join(folder, 'long.csv');
  await once(
    ductwatch('simulate', '--duct-height-m', 12, '--scans', LONG_SCANS, '--rays', 2, '--out', path),
    'exit',
  );
  await app.call('source.open', { paths: [path] });
  await expect
    .poll(async () => (await app.call('app.state')).watch?.scans, { timeout: 900_000 })
    .toBe(LONG_SCANS);
  await app.call('watch.play', { playing: false });
  await app.call('watch.seek', { index: 0 });
  while ((await seen(app)).index !== 0) await sleep(100);

  const before = await seen(app);
  const startMs = performance.now();
  await app.call('watch.play', { playing: true, speed: 'max' });
  const memoryAt = async (scans: number) => {
    while ((await seen(app)).index < scans - 1) await sleep(500);
    return memoryMb(app);
  };
  const [warm, last] = [await memoryAt(WARM_SCANS), await memoryAt(LONG_SCANS)];
  const frames = (await seen(app)).frames - before.frames;
  console.log(
    `Top speed: ${frames} scans drawn, ${((1000 * frames) / (performance.now() - startMs)).toFixed(0)} a second`,
  );
  for (const [kind, name] of [
    ['heap', "window's JavaScript heap"],
    ['window', "window's resident memory"],
    ['main', "main process's resident memory"],
  ] as const) {
    report(
      `The ${name} after ${WARM_SCANS} and ${LONG_SCANS} scans`,
      `${warm[kind].toFixed(0)} MB, ${last[kind].toFixed(0)} MB`,
      'flat: 15 % more at most',
      last[kind] <= 1.15 * warm[kind],
    );
  }
}

const dataDir = mkdtempSync(join(tmpdir(), 'ductwatch-bench-'));
const app = await launchApp({ dataDir, size: [1920, 1080] });
try {
  await app.page.getByRole('navigation').waitFor();
  await app.page.evaluate(WATCHERS);
  const part = process.argv[2];
  if (part !== 'memory') await fullRateFeed(app);
  if (part !== 'feed') await longReplay(app, dataDir);
} finally {
  await app.close();
  rmSync(dataDir, { recursive: true, force: true });
}
