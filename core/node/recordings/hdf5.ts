import { resolve } from 'node:path';
import * as h5 from 'h5wasm/node';
import { InputError } from '../../base/errors.ts';
import type { AttributeValue, Group, HasAttributes, Variable } from '../../recordings/dataset.ts';
import { LIMITS } from '../../recordings/limits.ts';
import { damaged, quoted } from '../../recordings/recording.ts';

/** Deflate, shuffle, Fletcher-32, SZIP, N-bit and scale-offset are built into h5wasm. */
const LAST_BUILT_IN_FILTER = 6;
const INTEGER_CLASS = 0;

function toNumbers(value: unknown): ArrayLike<number> {
  if (value instanceof BigInt64Array || value instanceof BigUint64Array) {
    return Array.from(value as Iterable<bigint>, Number);
  }
  return ArrayBuffer.isView(value) ? (value as Float64Array) : [value ?? []].flat().map(Number);
}

/** Every call into the library goes through here, so that its failures become one sentence. */
function guarded<T>(name: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, 'its HDF5 structure cannot be read');
  }
}

function attributesOf(name: string, owner: h5.Group | h5.Dataset): HasAttributes {
  let all: Record<string, h5.Attribute> | undefined;
  return {
    attribute: (key) =>
      guarded(name, (): AttributeValue | undefined => {
        all ??= owner.attrs;
        const value = Object.hasOwn(all, key) ? all[key].value : null;
        const first = Array.isArray(value) ? value[0] : value;
        if (first === null) return undefined;
        return typeof first === 'string' ? first : toNumbers(value);
      }),
  };
}

function variableOf(name: string, dataset: h5.Dataset): Variable {
  const shape = dataset.shape ?? [];
  const { type, size } = dataset.metadata;
  const read = (from = 0, to = shape[0] ?? 1) =>
    guarded(name, () => {
      const foreign = dataset.filters.find((filter) => filter.id > LAST_BUILT_IN_FILTER);
      if (foreign) {
        throw new InputError(
          `${name} is compressed with ${quoted(foreign.name || `filter ${foreign.id}`)}, which Ductwatch cannot undo; repack it with "h5repack -f GZIP=4".`,
        );
      }
      const count = shape.slice(1).reduce((product, length) => product * length, to - from);
      if (count > LIMITS.cellsPerSweep || count * size > LIMITS.cellsPerSweep * 8) {
        throw damaged(name, 'one of its arrays claims a size past the limit');
      }
      if (count <= 0) return [];
      return shape.length === 0 ? dataset.value : dataset.slice([[from, to]]);
    });
  return {
    ...attributesOf(name, dataset),
    shape,
    integerBits: type === INTEGER_CLASS ? size * 8 : undefined,
    numbers: (from, to) => toNumbers(read(from, to)),
    strings() {
      const pieces = [read() ?? []].flat().map(String);
      if (size !== 1 || shape.length === 0) return pieces;
      // NetCDF keeps a string as a row of single characters.
      const width = shape.at(-1) || 1;
      return Array.from({ length: pieces.length / width }, (_, row) =>
        pieces.slice(row * width, (row + 1) * width).join(''),
      );
    },
  };
}

function groupOf(name: string, group: h5.Group): Group {
  const names = guarded(name, () => group.keys());
  const children = new Map<string, { group?: Group; variable?: Variable }>();
  const child = (key: string) =>
    guarded(name, () => {
      if (names.includes(key) && !children.has(key)) {
        const entity = group.get(key);
        if (entity instanceof h5.Group) children.set(key, { group: groupOf(name, entity) });
        if (entity instanceof h5.Dataset) children.set(key, { variable: variableOf(name, entity) });
      }
      return children.get(key);
    });
  return {
    ...attributesOf(name, group),
    names: () => names,
    group: (key) => child(key)?.group,
    variable: (key) => child(key)?.variable,
  };
}

/** h5wasm reads straight from the disk under Node, so only the sweep in hand is in memory. */
export async function openHdf5(
  name: string,
  path: string,
): Promise<{ root: Group; close(): void }> {
  const library = await h5.ready;
  // Otherwise a failed read is only logged, and returns whatever was in the buffer.
  library.activate_throwing_error_handler();
  const file = guarded(name, () => new h5.File(resolve(path), 'r'));
  const close = () => void guarded(name, () => file.close());
  try {
    return { root: groupOf(name, file), close };
  } catch (error) {
    close();
    throw error;
  }
}
