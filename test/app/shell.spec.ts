import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { fixture } from '../support/shared.ts';
import { appCommand, test } from './support/app.ts';
import { shownHeightM } from './support/page.ts';

test('the window has no Node, runs no inline script, and reaches no server', async ({ launch }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`${++requests}`)).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const { electron, page } = await launch();
  await page.getByRole('navigation').waitFor();
  const home = page.url();

  const found = await page.evaluate(async (to) => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'window.ran = 1' }),
    );
    const fetched = await fetch(to, { mode: 'no-cors' }).then(
      () => true,
      () => false,
    );
    const opened = window.open(to) !== null;
    location.href = to;
    return {
      fetched,
      opened,
      globals: ['require', 'process', 'ran'].filter((name) => name in window),
    };
  }, url);
  expect(found).toEqual({ fetched: false, opened: false, globals: [] });

  // Beneath the page's own policy, the session refuses too.
  const beneath = await electron.evaluate(async ({ BrowserWindow, session }, to) => {
    const fetched = await session.defaultSession.fetch(to).then(
      () => true,
      () => false,
    );
    return { fetched, urls: BrowserWindow.getAllWindows().map((it) => it.webContents.getURL()) };
  }, url);
  expect(beneath).toEqual({ fetched: false, urls: [home] });
  expect(requests).toBe(0);
  expect(await (await fetch(url)).text()).toBe('1');
  server.close();
});

test('a window that is not the app’s own gets no answer', async ({ launch }) => {
  const { electron, page } = await launch();
  const answer = await electron.evaluate(async ({ app, BrowserWindow }, url) => {
    const preload = `${app.getAppPath()}/dist/electron/preload/index.cjs`;
    const other = new BrowserWindow({ show: false, webPreferences: { preload } });
    await other.loadURL(url);
    return other.webContents.executeJavaScript("ductwatch.call('app.state').catch(String)");
  }, page.url());
  expect(answer).toMatch(/Only the Ductwatch window/);
});

test('a second start hands over its file, and the desktop is remembered', async ({
  launch,
  dataDir,
}) => {
  const first = await launch({ size: [1200, 700] });
  const { executablePath, args } = appCommand();
  const second = spawn(executablePath, [...args, 'clutter-13m.csv'], {
    cwd: dirname(fixture('paper/clutter-13m.csv')),
    env: { ...process.env, DUCTWATCH_DATA_DIR: dataDir },
    stdio: 'ignore',
  });
  expect(await once(second, 'exit')).toEqual([0, null]);
  const heightM = await shownHeightM(first.page);
  await first.clickMenu('night');
  await first.close();

  const { page, call, clickMenu } = await launch();
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(1200);
  expect((await call('app.state')).settings.palette).toBe('night');
  await clickMenu('recent-0');
  await expect(page.getByRole('log')).toContainText('opened before');
  expect(await shownHeightM(page)).toBe(heightM);
});
