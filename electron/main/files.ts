import { rename, rm, writeFile } from 'node:fs/promises';
import { InputError } from '../../core/base/errors.ts';
import { storeFault } from '../store/faults.ts';
import type { FileType, Services } from './services.ts';

/** A title as a name that every file system takes. */
export function fileNameFrom(title: string): string {
  const name = title.replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ').replace(/\s+/g, ' ');
  return (
    [...name]
      .slice(0, 60)
      .join('')
      .replace(/^[. ]+|[. ]+$/g, '') || 'Ductwatch'
  );
}

/** Asks where to save. An older file there is replaced only by a complete one. */
export async function saveAs(
  { desktop }: Services,
  title: string,
  type: FileType,
  content: () => Promise<string | Uint8Array> | string | Uint8Array,
): Promise<string | null> {
  const path = await desktop.chooseToSave(`${fileNameFrom(title)}.${type.extensions[0]}`, type);
  if (path === null) return null;
  const data = await content();
  const part = `${path}.${process.pid}.part`;
  try {
    await writeFile(part, data, { flush: true });
    await rename(part, path);
  } catch (error) {
    await rm(part, { force: true }).catch(() => undefined);
    const cause =
      storeFault(error) === 'full' ? 'the disk is full' : 'it is in use or cannot be written';
    throw new InputError(`${path} was not saved, because ${cause}; choose another place.`);
  }
  return path;
}
