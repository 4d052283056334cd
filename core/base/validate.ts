import type { z } from 'zod';
import { InputError } from './errors.ts';

/** Parses with a schema, and turns the first problem into a sentence that names the value. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const where = issue.path.length > 0 ? `${issue.path.join('.')} in ${what}` : what;
  throw new InputError(`${where} is not valid (${issue.message}); correct it and try again.`);
}
