export const RAD_PER_DEG = Math.PI / 180;
/** 10 log x is this times ln x. */
export const DB_PER_NEPER = 10 / Math.LN10;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

export function round(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.round(value * scale) / scale;
}

export function fromDb(db: number): number {
  return Math.exp(db / DB_PER_NEPER);
}

export function toDb(ratio: number): number {
  return DB_PER_NEPER * Math.log(ratio);
}

/** The sum of two powers that are given in dB. */
export function addDb(aDb: number, bDb: number): number {
  return Math.max(aDb, bDb) + toDb(1 + fromDb(-Math.abs(aDb - bDb)));
}

export function sequence(count: number, at: (index: number) => number): number[] {
  const values = new Array<number>(count);
  for (let index = 0; index < count; index++) values[index] = at(index);
  return values;
}

/** The last index whose value is at most `x`, kept where a following value exists. */
export function bracket(rising: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = rising.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear between the points, with the end slopes continued. */
export function extrapolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  if (xs.length === 1) return ys[0];
  const i = bracket(xs, x);
  return ys[i] + ((ys[i + 1] - ys[i]) * (x - xs[i])) / (xs[i + 1] - xs[i]);
}

/** Linear between the points, and level beyond the ends. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  return extrapolate(xs, ys, clamp(x, xs[0], xs[xs.length - 1]));
}
