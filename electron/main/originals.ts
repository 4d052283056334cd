import { createHash } from 'node:crypto';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Origin } from '../store/records.ts';

/** A quick sign of whether files have changed: their sizes and dates. Null if one is missing. */
export async function stampOf(paths: string[]): Promise<string | null> {
  const stamp = createHash('sha256');
  try {
    for (const path of paths) {
      const inside = (await stat(path)).isDirectory() && (await readdir(path, { recursive: true }));
      for (const file of inside ? inside.sort().map((name) => join(path, name)) : [path]) {
        const { size, mtimeMs } = await stat(file);
        stamp.update(`${size} ${mtimeMs}\n`);
      }
    }
  } catch {
    return null;
  }
  return stamp.digest('hex');
}

/** Whether the files that a session was read from are still there, as they were. */
export async function originalAvailable({ paths, stamp }: Origin): Promise<boolean> {
  return stamp !== null && stamp === (await stampOf(paths));
}
