import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempFolder } from '../../../test/support/folders.ts';
import { eventually, gatherFeed } from '../../../test/support/recordings-feed.ts';

const HEADINGS = 'time,range_km,power_db\n';
const row = (minute, km) => `2026-03-01T06:${minute}:00Z,${km},-${km}\n`;
const scan = (minute) => HEADINGS + row(minute, 1) + row(minute, 2);
const minutesOf = ({ sweeps }) => sweeps.map(({ time }) => Number(time.slice(14, 16)));
const watch = (path, more) =>
  gatherFeed({ video: { type: 'folder', path, settleS: 0.05, ...more } });

it('new files are read once each, and those that were there only when asked', async () => {
  const path = tempFolder();
  writeFileSync(join(path, 'old.csv'), scan(10));
  const [fresh, all] = [await watch(path), await watch(path, { includeExisting: true })];
  writeFileSync(join(path, 'second.csv'), scan(20));
  await eventually(() => minutesOf(fresh)).toEqual([20]);
  mkdirSync(join(path, 'tomorrow'));
  writeFileSync(join(path, 'tomorrow', 'third.csv'), scan(30));
  await eventually(() => minutesOf(fresh)).toEqual([20, 30]);
  await eventually(() => minutesOf(all)).toEqual([10, 20, 30]);
});

it('a file is not read while it is still being written', async () => {
  const path = tempFolder();
  const feed = await watch(path, { settleS: 1 });
  writeFileSync(join(path, 'slow.csv'), HEADINGS);
  for (let km = 1; km <= 40; km++) {
    appendFileSync(join(path, 'slow.csv'), row(10, km));
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  await eventually(() => feed.sweeps.map(({ rangesM }) => rangesM.length)).toEqual([40]);
});

it('a copy under a temporary name waits for its own, and a file that grows gives only its new scans', async () => {
  const path = tempFolder();
  const feed = await watch(path);
  writeFileSync(join(path, 'a.csv.part'), scan(20));
  writeFileSync(join(path, 'b.csv'), scan(10));
  await eventually(() => minutesOf(feed)).toEqual([10]);
  renameSync(join(path, 'a.csv.part'), join(path, 'a.csv'));
  await eventually(() => minutesOf(feed)).toEqual([10, 20]);
  appendFileSync(join(path, 'b.csv'), row(30, 1) + row(30, 2));
  await eventually(() => minutesOf(feed)).toEqual([10, 20, 30]);
});

it('a bad file is named and counted, and the next is read', async () => {
  const path = tempFolder();
  const feed = await watch(path);
  writeFileSync(join(path, 'a.txt'), 'Gone to lunch.\n');
  writeFileSync(join(path, 'b.csv'), scan(10));
  await eventually(() => feed.status().video).toMatchObject({ received: 1, malformed: 1 });
  await eventually(feed.said).toMatch(/a.txt .* passed over/);
  await eventually(() => minutesOf(feed)).toEqual([10]);
});

it('a folder that goes away, as a network share does, is taken up again', async () => {
  const path = tempFolder();
  const feed = await watch(path);
  rmSync(path, { recursive: true });
  await eventually(() => feed.status().video.state).toBe('reconnecting');
  mkdirSync(path);
  writeFileSync(join(path, 'back.csv'), scan(10));
  await eventually(() => minutesOf(feed)).toEqual([10]);
  expect(feed.status().video.state).toBe('live');
});

it('a folder that does not exist at the start is refused', async () => {
  await expect(watch(join(tempFolder(), 'radar'))).rejects.toThrow('does not exist');
});
