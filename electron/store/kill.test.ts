import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { seededRandom } from '../../core/base/random.ts';
import { tempFolder } from '../../test/support/folders.ts';
import { openDatabase } from './database.ts';
import { readAnswers } from './retrievals.ts';

const WRITER = fileURLToPath(new URL('../../test/support/store-writer.ts', import.meta.url));

/** Gives the number of scans that the writer had reported as saved, for each run. */
async function writeAndKill(folder, kind, cue, delayMs) {
  const writer = spawn(process.execPath, [WRITER, join(folder, 'history.sqlite'), kind], {
    env: { ...process.env, NODE_COMPILE_CACHE: join(folder, 'compiled') },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let printed = '';
  writer.stdout.on('data', (text) => {
    const wasCued = printed.includes(cue);
    printed += text;
    if (!wasCued && printed.includes(cue)) setTimeout(() => writer.kill('SIGKILL'), delayMs);
  });
  await once(writer, 'close');
  expect(writer.killed).toBe(true);
  return [...printed.matchAll(/saved (\d+) (\d+)\n/g)].map(([, run, scans]) => [+run, +scans]);
}

it('keeps every scan reported as saved through 50 kills during import and live recording', async () => {
  const folder = tempFolder();
  const random = seededRandom(7);
  const reported = new Map();
  for (let kill = 0; kill < 50; kill++) {
    // The first few also catch it while it makes or opens the database.
    const [cue, withinMs] = kill < 6 ? ['starting', 15] : ['saved', 30];
    const kind = kill % 2 ? 'live' : 'file';
    const saved = await writeAndKill(folder, kind, cue, random.uniform() * withinMs);
    for (const [runId, scans] of saved) reported.set(runId, scans);

    const { db, setAsideAs } = openDatabase(join(folder, 'history.sqlite'));
    expect(setAsideAs).toBeNull();
    expect(db.sqlite.pragma('integrity_check', { simple: true })).toBe('ok');
    for (const [runId, scans] of reported) {
      const heightsM = readAnswers(db, runId, [0, scans - 1]).map(({ scan }) => scan.ductHeightM);
      expect(heightsM).toEqual(Array.from({ length: scans }, (_, index) => index / 8));
    }
    const counts = ['scans', 'pictures', 'retrievals', 'evidence'].map(
      (table) => db.get(`SELECT count(*) AS n FROM ${table}`).n,
    );
    expect(counts).toEqual(Array(4).fill(db.get('SELECT total(scans) AS n FROM runs').n));
    db.close();
  }
  expect(reported.size).toBeGreaterThanOrEqual(44);
});
