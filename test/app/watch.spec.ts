import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fixture, hasSharedData, sharedData } from '../support/shared.ts';
import { test } from './support/app.ts';
import { ductwatch, freeLoopbackPort } from './support/feed.ts';
import {
  button,
  figureIn,
  headline,
  openSample,
  region,
  settled,
  shownHeightM,
  showScreen,
} from './support/page.ts';

test('the first start leads to the sample’s height, which plays and seeks', async ({ launch }) => {
  const { page } = await launch();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));

  // The sample's duct is 8 m high for ten scans, and 13 m from then on.
  await openSample(page);
  expect(Math.abs((await shownHeightM(page)) - 13)).toBeLessThan(1);
  await expect(headline(page)).toContainText('Good');
  await expect(page.getByRole('banner')).toContainText('Simulated');
  await expect(region(page, 'Detection range')).toContainText(/Standard air\s*[\d.]+ NM/);
  await expect(page.getByRole('img', { name: /Probability of detection/ })).toBeVisible();

  const track = page.getByRole('img', { name: /Duct height over time/ });
  const { width } = (await track.boundingBox()) ?? { width: 0 };
  await track.click({ position: { x: (width * 4) / 23, y: 10 } });
  await expect(page.getByText('5 of 24')).toBeVisible();
  expect(Math.abs((await shownHeightM(page)) - 8)).toBeLessThan(1);

  await button(page, 'Next scan').click();
  await expect(page.getByText('6 of 24')).toBeVisible();
  await page.getByRole('radio', { name: 'Max' }).click();
  await button(page, 'Play').click();
  await expect(page.getByText('24 of 24')).toBeVisible();
  await expect(button(page, 'Play')).toBeVisible();
  expect(faults).toEqual([]);
});

test('dragging Røst’s sector from the sea onto the showers changes the verdict', async ({
  launch,
}) => {
  test.skip(!hasSharedData, 'needs the real recordings');
  const { page } = await launch({ files: [sharedData('real-radar/rost-odim.h5')] });
  await page.getByLabel(/^Frequency/).fill('5.6');
  await button(page, 'Open').click();
  await expect(headline(page)).toContainText('Good');
  await settled(page);

  const plan = region(page, 'Plan display');
  const box = await plan.getByLabel('Echo by range and bearing').boundingBox();
  if (!box) throw new Error('The plan display is not on the screen.');
  const drag = async (...bearingsDeg: number[]) => {
    for (const [step, bearingDeg] of bearingsDeg.entries()) {
      const angle = (bearingDeg * Math.PI) / 180;
      await page.mouse.move(
        box.x + box.width * (0.5 + 0.2 * Math.sin(angle)),
        box.y + box.height * (0.5 - 0.2 * Math.cos(angle)),
      );
      if (step === 0) await page.mouse.down();
    }
    await page.mouse.up();
  };

  await drag(240, 290, 340);
  await expect(plan).toContainText('240°–340°');
  await settled(page);
  const handle = plan.getByRole('slider', { name: 'Sector start' });
  await handle.press('PageUp');
  await handle.press('PageUp');
  await expect(region(page, 'Sea clutter')).toContainText('300°–340°');
  await expect(headline(page)).toContainText('Good');
  expect(await shownHeightM(page)).toBeGreaterThan(5.5);
  expect(await shownHeightM(page)).toBeLessThan(8.5);

  await drag(320, 20, 80, 130);
  await expect(region(page, 'Sea clutter')).toContainText('110°–150°');
  await expect(headline(page)).toContainText(/Ambiguous|Unusable/);

  await button(page, 'Find automatically').click();
  await expect(headline(page)).toContainText('Good');
});

test('a live feed goes stale when it stops, and its alert waits to be acknowledged', async ({
  launch,
}) => {
  const { page } = await launch();
  const port = await freeLoopbackPort();
  await page.getByRole('button', { name: /Connect a live feed/ }).click();
  await expect(button(page, 'Connect')).toBeDisabled();
  await page.getByLabel('Interface').selectOption('127.0.0.1');
  await page.getByLabel(/^Port/).fill(String(port));
  await page.getByLabel(/^Stale after/).fill('3');
  await button(page, 'Connect').click();
  await expect(button(page, 'Stop the feed')).toBeVisible();

  const radar = ductwatch('replay', '--duct-height-m', 12, '--port', port, '--period-s', 0.5);
  try {
    await expect(headline(page)).toContainText('Good');
    await expect(page.getByRole('banner')).toContainText(/Simulated\s*Live/);
    expect(Math.abs((await shownHeightM(page)) - 12)).toBeLessThan(1.5);
  } finally {
    radar.kill();
  }

  await expect(headline(page)).toContainText('Stale');
  await expect(headline(page)).not.toContainText('Good');
  await showScreen(page, 'Coverage');
  await expect(region(page, 'In this duct')).toContainText('Stale');
  const alert = page.getByRole('alert').filter({ has: button(page, 'Acknowledge') });
  await expect(alert).toBeVisible();
  await alert.getByRole('button').last().click();
  await expect(alert).toBeHidden();

  await page.getByRole('button', { name: /Feed silent/ }).click();
  await expect(page.getByRole('row', { name: /Radar video/ })).toContainText('Silent for');
});

test('a scan with no sea clutter shows a reason, and no height, range or coverage', async ({
  launch,
}) => {
  const { page } = await launch({ files: [fixture('clutter/no-sea-clutter.csv.gz')] });
  await expect(page.getByText('12 of 12')).toBeVisible();
  await expect(headline(page)).toHaveText(/^Cannot tell\s*Unusable\s*$/);
  await expect(page.getByText(/receiver/)).toBeVisible();
  await expect(region(page, 'Detection range')).not.toContainText('NM');
  await expect(region(page, 'Coverage').locator('canvas')).toHaveCount(0);
  await expect(region(page, 'Plan display')).toHaveCount(0);
});

test('a table with no headings is read as the operator picks, and its charts can be saved', async ({
  launch,
  dataDir,
}) => {
  const rows = readFileSync(fixture('paper/clutter-13m.csv'), 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line));
  const bare = join(dataDir, 'bare.txt');
  writeFileSync(bare, rows.map((row) => row.split(',').slice(-2).reverse().join(' ')).join('\n'));
  const app = await launch({ files: [bare] });
  const { page } = app;

  await page.getByLabel('Column 1').selectOption('Power');
  await page.getByLabel('Column 2').selectOption('Range');
  await page.getByLabel('Range unit').selectOption('km');
  await page.getByLabel('Power unit').selectOption('dBm');
  await button(page, 'Read the table').click();
  await page.getByLabel('Radar profile').selectOption({ label: 'Wang et al. 2009 (X band)' });
  await button(page, 'Open').click();
  await expect(headline(page)).toContainText('Good');
  expect(Math.abs((await shownHeightM(page)) - 13)).toBeLessThan(0.5);

  const picture = join(dataDir, 'clutter.png');
  await app.chooseFiles(picture);
  await button(page, 'Save “Sea clutter” as a picture').click();
  await expect(page.getByRole('log')).toContainText('clutter.png');
  // A PNG's width is at byte 16. The chart is enlarged to the window before it is saved.
  expect(readFileSync(picture).readUInt32BE(16)).toBeGreaterThan(900);

  const table = join(dataDir, 'profile.csv');
  await app.chooseFiles(table);
  await button(page, 'Save the M profile as a table').click();
  await expect(page.getByRole('log')).toContainText('profile.csv');
  const levels = readFileSync(table, 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line));
  const least = levels.toSorted((a, b) => figureIn(a.split(',')[1]) - figureIn(b.split(',')[1]))[0];
  expect(Math.abs(figureIn(least) - 13)).toBeLessThan(1.5);
});
