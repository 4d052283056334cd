import { expect, type Locator, type Page } from '@playwright/test';

export const headline = (page: Page): Locator => page.getByRole('status', { name: 'Duct height' });

/** Waits for a height to be shown. */
export async function shownHeightM(page: Page): Promise<number> {
  const figure = /\d+\.\d/;
  await expect(headline(page)).toContainText(figure);
  return Number((await headline(page).innerText()).match(figure));
}
