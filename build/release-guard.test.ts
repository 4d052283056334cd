import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempFolder } from '../test/support/folders.ts';
import { refuseOfflineParts } from './release-guard.ts';

function checkout(...folders) {
  const root = tempFolder();
  for (const folder of folders) mkdirSync(join(root, 'node_modules', folder), { recursive: true });
  return root;
}

it('lets the official Electron and the prebuilt addon be released', () => {
  const root = checkout('electron/dist', 'better-sqlite3/prebuilds');
  expect(() => refuseOfflineParts(root, undefined)).not.toThrow();
});

it('refuses the rebuilt SQLite addon', () => {
  const root = checkout('electron/dist', 'better-sqlite3/build/Release');
  expect(() => refuseOfflineParts(root, undefined)).toThrow(/rebuilt SQLite addon/);
});

it('refuses an Electron that is linked in, or named by hand', () => {
  const root = checkout('electron');
  expect(() => refuseOfflineParts(root, '/elsewhere')).toThrow(/not the official/);
  symlinkSync(tempFolder(), join(root, 'node_modules/electron/dist'), 'junction');
  expect(() => refuseOfflineParts(root, undefined)).toThrow(/not the official/);
});
