import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { test } from './support/app.ts';
import { button, headline, openSample, region, settled, showScreen } from './support/page.ts';

const SCREENS = ['Watch', 'Coverage', 'History', 'Analysis', 'Radars'];

async function seriousViolations(page: Page): Promise<string[]> {
  // The default mode opens a second page, which Electron does not allow.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test('axe finds no serious violation on any screen in any palette', async ({ launch }) => {
  const app = await launch({ size: [1366, 740] });
  const { page } = app;
  const checkEachPalette = async (place: string) => {
    await settled(page);
    for (const palette of ['day', 'dusk', 'night'] as const) {
      await app.call('settings.change', { palette });
      await expect(page.locator('html')).toHaveAttribute('data-palette', palette);
      expect.soft(await seriousViolations(page), `${place} by ${palette}`).toEqual([]);
    }
  };

  await expect(page.getByRole('button', { name: /Try the sample/ })).toBeVisible();
  await checkEachPalette('the first start');
  await openSample(page);
  for (const screen of SCREENS) {
    await showScreen(page, screen);
    await checkEachPalette(screen);
  }
  for (const dialog of ['connect', 'simulator', 'report', 'settings', 'glossary']) {
    await app.clickMenu(dialog);
    await expect(page.getByRole('dialog')).toBeVisible();
    expect.soft(await seriousViolations(page), `the ${dialog} dialog`).toEqual([]);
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
