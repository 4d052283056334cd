import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fixture, hasSharedData, sharedData } from '../support/shared.ts';
import { test } from './support/app.ts';
import { headline, shownHeightM } from './support/page.ts';

test('Røst gives its height and coverage, and is still there after a restart', async ({
  launch,
}) => {
  test.skip(!hasSharedData, 'The real recordings are not here.');
  const first = await launch({ files: [sharedData('real-radar/rost-odim.h5')] });
  await first.page.getByLabel(/^Frequency/).fill('5.6');
  await first.page.getByRole('button', { name: 'Open', exact: true }).click();
  const heightM = await shownHeightM(first.page);
  expect(heightM).toBeGreaterThanOrEqual(6);
  expect(heightM).toBeLessThanOrEqual(8.5);
  await expect(first.page.getByRole('region', { name: 'Detection range' })).toContainText(/\d NM/);
  await first.close();

  const { page, call, clickMenu } = await launch();
  await page.getByRole('navigation').getByRole('button', { name: 'History' }).click();
  await expect(page.getByRole('table', { name: 'Sessions' })).toContainText('rost-odim.h5');
  const { sessions } = await call('history.list', {});
  await call('history.open', { sessionId: sessions[0].id });
  await clickMenu('watch');
  await expect(headline(page)).toContainText(heightM.toFixed(1));
});

test('an empty, cut or unrelated file gets one sentence and stores nothing', async ({
  launch,
  dataDir,
}) => {
  const { page, call, chooseFiles, clickMenu } = await launch();
  const files = {
    'empty.csv': '',
    'cut.h5': readFileSync(fixture('layouts/odim-2.4-rstart-in-metres.h5')).subarray(0, 5000),
    'letter.txt': 'Dear all,\n\nThe ship sails at noon.\n',
    'photo.png': Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'),
  };
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(dataDir, name), content);
    await chooseFiles(join(dataDir, name));
    await clickMenu('open');
    await expect(page.getByRole('alert').filter({ hasText: name })).toBeVisible();
  }
  const { notices, recent } = await call('app.state');
  expect(notices).toHaveLength(4);
  for (const { message } of notices) expect(message).toMatch(/^[^\n]+; [^\n]+\.$/);
  expect(recent).toEqual([]);
  expect((await call('history.list', {})).total).toBe(0);
});

test('a PDF holds the height, is marked as simulated on every page, and has the paper asked for', async ({
  launch,
  dataDir,
}) => {
  const { page, call, chooseFiles } = await launch({ files: [fixture('paper/clutter-13m.csv')] });
  const heightM = await shownHeightM(page);
  const path = join(dataDir, 'report.pdf');
  await chooseFiles(path);
  await page.getByRole('button', { name: 'Export a report' }).click();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(page.getByText(path)).toBeVisible();

  const poppler = (tool: string, ...args: string[]) =>
    execFileSync(tool, [path, ...args], { encoding: 'utf8' });
  const pages = poppler('pdftotext', '-').split('\f').slice(0, -1);
  expect(pages[0]).toContain(`${heightM.toFixed(1)} m`);
  for (const text of pages) expect(text).toContain('SIMULATED');
  expect(poppler('pdfinfo')).toContain('(A4)');
  await call('export.report', { of: { sessionId: 1 }, format: 'pdf', paper: 'Letter' });
  expect(poppler('pdfinfo')).toContain('(letter)');
});
