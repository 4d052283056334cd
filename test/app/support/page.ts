import { expect, type Page } from '@playwright/test';

export const headline = (page: Page) => page.getByRole('status', { name: 'Duct height' });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

export const showScreen = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name }).click();

/** The first figure in a text, or NaN. */
export const figureIn = (text: string | null) => Number(/\d+(\.\d+)?/.exec(text ?? '')?.[0]);

/** Waits for a height to be shown. */
export async function shownHeightM(page: Page): Promise<number> {
  await expect(headline(page)).toContainText(/\d\.\d/);
  return figureIn(await headline(page).textContent());
}

/** Waits until nothing on the screen says that it is still working. */
export const settled = (page: Page) =>
  expect(page.getByRole('progressbar').or(page.locator('[aria-busy="true"]'))).toHaveCount(0, {
    timeout: 120_000,
  });

/** Opens the sample and waits for its last scan. */
export async function openSample(page: Page): Promise<void> {
  await page.getByRole('button', { name: /Try the sample/ }).click();
  await page.getByText('24 of 24').waitFor({ timeout: 120_000 });
  await settled(page);
}
