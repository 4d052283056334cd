import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { PALETTES, type Settings } from '../../../electron/protocol/settings.ts';
import type { App } from './app.ts';

/** Fails the test, without ending it, on any serious or critical violation. */
export async function checkAccess(
  { page, call }: App,
  place: string,
  palettes: readonly Settings['palette'][] = PALETTES,
): Promise<void> {
  for (const palette of palettes) {
    await call('settings.change', { palette });
    await expect(page.locator('html')).toHaveAttribute('data-palette', palette);
    // The default mode opens a second page, which Electron does not allow.
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    // A palette changes nothing but colours.
    if (palette !== palettes[0]) axe.withRules(['color-contrast', 'link-in-text-block']);
    const serious = (await axe.analyze()).violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(serious, `${place} by ${palette}`).toEqual([]);
  }
}
