/** The tree of groups, variables and attributes that HDF5 and NetCDF-3 files have in common. */
export type AttributeValue = string | ArrayLike<number>;

export interface HasAttributes {
  attribute(name: string): AttributeValue | undefined;
}

export interface Variable extends HasAttributes {
  shape: number[];
  /** The width of an integer type, for `_Unsigned`. Absent for other types. */
  integerBits?: number | undefined;
  /** The stored numbers, flattened, from `from` up to `to` along the first dimension. */
  numbers(from?: number, to?: number): ArrayLike<number>;
  /** One string for each row of characters. */
  strings(): string[];
}

export interface Group extends HasAttributes {
  names(): string[];
  group(name: string): Group | undefined;
  variable(name: string): Variable | undefined;
}

export function textAttribute(owner: HasAttributes | undefined, name: string): string | undefined {
  const value = owner?.attribute(name);
  return typeof value === 'string' ? value.replace(/\0.*/s, '').trim() : undefined;
}

/** Writers store a number as a scalar, as an array of one, or as text. */
export function numberAttribute(
  owner: HasAttributes | undefined,
  name: string,
): number | undefined {
  const value = owner?.attribute(name);
  const number = typeof value === 'string' ? Number.parseFloat(value) : value?.[0];
  return Number.isFinite(number) ? number : undefined;
}
