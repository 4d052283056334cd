import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';

/** Throws if a release made in `root` could take in what `npm run electron:offline` left there. */
export function refuseOfflineParts(root: string, electronDist: unknown): void {
  const modules = join(root, 'node_modules');
  const link = lstatSync(join(modules, 'electron/dist'), { throwIfNoEntry: false });
  const found = [
    (electronDist || link?.isSymbolicLink()) && 'an Electron that is not the official download',
    existsSync(join(modules, 'better-sqlite3/build')) && 'a locally rebuilt SQLite addon',
  ].filter(Boolean);
  if (found.length === 0) return;
  throw new Error(`A release must not hold ${found.join(' or ')}; run \`npm ci\` and try again.`);
}
