import { expect, type Locator } from '@playwright/test';
import { test } from './support/app.ts';
import { checkAccess } from './support/axe.ts';
import { button, headline, openSample, region, settled, showScreen } from './support/page.ts';

const SCREENS = ['Watch', 'Coverage', 'History', 'Analysis', 'Radars'];
const DIALOG_OPENERS = [
  /^Live feed/,
  /^Export a report/,
  /^Settings/,
  /^Glossary/,
  /^Retrieval settings/,
  /^List the sectors/,
  /assumptions?$/,
];

test('axe finds no serious violation on any screen in any palette', async ({ launch }) => {
  const app = await launch({ size: [1366, 740] });
  const { page } = app;
  await expect(page.getByRole('button', { name: /Try the sample/ })).toBeVisible();
  await checkAccess(app, 'the first start');
  await openSample(page);
  for (const screen of SCREENS) {
    await showScreen(page, screen);
    await settled(page);
    await checkAccess(app, screen);
  }

  await showScreen(page, 'Watch');
  for (const opener of DIALOG_OPENERS) {
    await page.getByRole('button', { name: opener }).click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await checkAccess(app, `the dialog behind ${opener}`, ['night']);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
});

test('the keyboard alone opens the sample, seeks, reads a chart and chooses a sector', async ({
  launch,
}) => {
  const { page } = await launch();
  const tabTo = async (target: Locator) => {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 100; presses++) {
      if (await target.evaluate((element) => element.matches(':focus'))) return;
      await page.keyboard.press('Tab');
    }
    throw new Error(`Tab never reaches ${target}.`);
  };

  await tabTo(page.getByRole('button', { name: /Try the sample/ }));
  await page.keyboard.press('Enter');
  await expect(page.getByText('24 of 24')).toBeVisible();
  await settled(page);

  await tabTo(button(page, 'Retrieval settings'));
  await page.keyboard.press('Enter');
  await expect(page.getByLabel(/^Sector from/)).toBeFocused();
  await page.keyboard.type('330');
  await page.keyboard.press('Tab');
  await page.keyboard.type('30');
  await page.keyboard.press('Enter');
  await expect(region(page, 'Sea clutter')).toContainText('330°–030°');
  await expect(button(page, 'Retrieval settings')).toBeFocused();
  await settled(page);

  const clutter = page.getByRole('img', { name: /Clutter power/ });
  await tabTo(clutter);
  await page.keyboard.press('ArrowLeft');
  await expect(clutter).toHaveAccessibleName(/[\d.]+ NM · −[\d.]+ dB/);

  await tabTo(page.getByRole('slider', { name: 'Scan' }));
  await page.keyboard.press('Home');
  await expect(page.getByText('1 of 24', { exact: true })).toBeVisible();
  await expect(headline(page)).toContainText(/^[78]\.\d m/);
  await page.keyboard.press('Space');
  await expect(page.getByText('1 of 24', { exact: true })).toBeHidden();
});
