import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Other people's data lies beside the checkout. Tests that read it are skipped without it. */
export const sharedData = (path = '') =>
  fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));

export const hasSharedData = existsSync(sharedData());

export const fixture = (path: string) =>
  fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));

/** The built command. */
export const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** The rows of a table in the shared data, as text, without its first lines. */
export const sharedRows = (path: string, headerLines: number) =>
  readFileSync(sharedData(path), 'utf8')
    .trim()
    .split('\n')
    .slice(headerLines)
    .map((line) => line.trim().split(/[\s,]+/));
