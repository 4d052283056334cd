import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../base/errors.ts';
import type { Job } from '../../base/job.ts';
import { LIMITS, thousands } from '../../recordings/limits.ts';
import { explained } from './file.ts';

/** Hidden files, Office's lock files, the system's own, and copies still under way. */
const NOT_A_RECORDING =
  /^[.~]|^(thumbs\.db|desktop\.ini)$|\.(tmp|part|partial|crdownload|filepart)$/i;

/** The files in a folder and in the folders under it, by name. Links to folders are not followed. */
export async function filesUnder(folder: string, found: string[] = []): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) =>
    Promise.reject(explained(error, folder)),
  );
  const byName = new Intl.Collator('en', { numeric: true });
  for (const entry of entries.sort((a, b) => byName.compare(a.name, b.name))) {
    if (NOT_A_RECORDING.test(entry.name)) continue;
    const path = join(folder, entry.name);
    // A folder that cannot be listed stays in the list, to be reported as one bad entry.
    if (entry.isDirectory()) await filesUnder(path, found).catch(() => found.push(path));
    else found.push(path);
    if (found.length > LIMITS.filesPerSession) {
      throw new InputError(
        `${folder} holds more than ${thousands(LIMITS.filesPerSession)} files, which is past the limit; open a smaller folder.`,
      );
    }
  }
  return found;
}

export interface ListedFile {
  path: string;
  bytes: number;
}

/** Each file once. One that cannot be found is kept, so that opening it says why. */
export async function listFiles(paths: string[]): Promise<ListedFile[]> {
  const files = new Map<string, ListedFile>();
  const infoOf = (path: string) => stat(path).catch(() => undefined);
  for (const given of paths) {
    const inside = (await infoOf(given))?.isDirectory() ? await filesUnder(given) : [given];
    for (const path of inside) {
      const info = await infoOf(path);
      files.set(resolve(path), { path, bytes: info?.isFile() ? info.size : 0 });
    }
  }
  if (files.size > 0) return [...files.values()];
  throw new InputError(
    `${paths.join(', ') || 'The selection'} holds no files; choose a recording.`,
  );
}

/** "rost.h5", or "rost.h5 and 2 more". */
export function sourceName(paths: string[]): string {
  const first = basename(resolve(paths[0] ?? ''));
  return paths.length > 1 ? `${first} and ${paths.length - 1} more` : first;
}

/**
 * SHA-256 in hexadecimal. For one file it is what `sha256sum` prints. For several it is the hash of
 * their hashes, sorted, one to a line, so that neither names nor order matter.
 */
export async function hashSources(paths: string[], job: Job = {}): Promise<string> {
  const files = await listFiles(paths);
  const totalBytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const digests: string[] = [];
  let doneBytes = 0;
  for (const { path, bytes } of files) {
    const hash = createHash('sha256');
    try {
      if (bytes === 0) await stat(path);
      for await (const chunk of bytes > 0 ? createReadStream(path, { end: bytes - 1 }) : []) {
        job.signal?.throwIfAborted();
        hash.update(chunk);
        doneBytes += chunk.length;
        job.onProgress?.(doneBytes / totalBytes);
      }
      digests.push(hash.digest('hex'));
    } catch (error) {
      // Among several, reading the files is what reports a bad one.
      if (files.length === 1 || job.signal?.aborted) throw explained(error, path);
    }
  }
  if (digests.length === 1) return digests[0];
  return createHash('sha256')
    .update(`${digests.sort().join('\n')}\n`)
    .digest('hex');
}
