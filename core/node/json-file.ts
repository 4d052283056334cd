import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../base/errors.ts';
import { explained } from './recordings/file.ts';

/** A JSON object, in UTF-8 or as Windows saves it, in UTF-16. */
export function readJsonObject(path: string, maxBytes = 32 * 2 ** 20): Record<string, unknown> {
  let bytes: Buffer;
  try {
    if (statSync(path).size > maxBytes) {
      throw new InputError(
        `${path} is over ${Math.round(maxBytes / 2 ** 20)} MB, too large for settings; check that it is the right file.`,
      );
    }
    bytes = readFileSync(path);
  } catch (error) {
    throw error instanceof InputError ? error : explained(error, path);
  }
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0
      ? 'utf-16le'
      : bytes[0] === 0xfe || bytes[0] === 0
        ? 'utf-16be'
        : 'utf-8';
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (error) {
    const where = /at position \d+/.exec(String(error))?.[0];
    throw new InputError(
      `${path} is not JSON${where ? ` (${where})` : ''}; correct it and try again.`,
    );
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return { ...value };
  throw new InputError(`${path} holds no JSON object; check that it is the right file.`);
}
