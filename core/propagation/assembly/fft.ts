// AssemblyScript. A point is 32 bytes: the real parts of four marches, then their imaginary parts.
// The forward transform leaves its output in bit-reversed order and the inverse takes it so.
// A twiddle row is six floats: the first, second and third powers of one root of unity.

export const POINT: usize = 32;
const ROW: usize = 24;

export function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f32x4.sub(f32x4.mul(aRe, bRe), f32x4.mul(aIm, bIm));
}

export function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f32x4.add(f32x4.mul(aRe, bIm), f32x4.mul(aIm, bRe));
}

function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

function putTurned(at: usize, re: v128, im: v128, twiddle: usize): void {
  const cos = v128.load32_splat(twiddle);
  const sin = v128.load32_splat(twiddle, 4);
  inline.always(put(at, productRe(re, im, cos, sin), productIm(re, im, cos, sin)));
}

/** A radix-4 butterfly, decimating in frequency. */
function split(a: usize, quarter: usize, row: usize, turn: bool): void {
  const b = a + quarter;
  const c = b + quarter;
  const d = c + quarter;
  const aRe = v128.load(a);
  const cRe = v128.load(c);
  const evenRe = f32x4.add(aRe, cRe);
  const gapRe = f32x4.sub(aRe, cRe);
  const aIm = v128.load(a, 16);
  const cIm = v128.load(c, 16);
  const evenIm = f32x4.add(aIm, cIm);
  const gapIm = f32x4.sub(aIm, cIm);
  const bRe = v128.load(b);
  const dRe = v128.load(d);
  const oddRe = f32x4.add(bRe, dRe);
  const skewRe = f32x4.sub(bRe, dRe);
  const bIm = v128.load(b, 16);
  const dIm = v128.load(d, 16);
  const oddIm = f32x4.add(bIm, dIm);
  const skewIm = f32x4.sub(bIm, dIm);
  inline.always(put(a, f32x4.add(evenRe, oddRe), f32x4.add(evenIm, oddIm)));
  if (turn) {
    inline.always(putTurned(b, f32x4.sub(evenRe, oddRe), f32x4.sub(evenIm, oddIm), row + 8));
    inline.always(putTurned(c, f32x4.add(gapRe, skewIm), f32x4.sub(gapIm, skewRe), row));
    inline.always(putTurned(d, f32x4.sub(gapRe, skewIm), f32x4.add(gapIm, skewRe), row + 16));
  } else {
    inline.always(put(b, f32x4.sub(evenRe, oddRe), f32x4.sub(evenIm, oddIm)));
    inline.always(put(c, f32x4.add(gapRe, skewIm), f32x4.sub(gapIm, skewRe)));
    inline.always(put(d, f32x4.sub(gapRe, skewIm), f32x4.add(gapIm, skewRe)));
  }
}

function unturnedRe(at: usize, twiddle: usize, turn: bool): v128 {
  if (!turn) return v128.load(at);
  const cos = f32x4.mul(v128.load(at), v128.load32_splat(twiddle));
  return f32x4.add(cos, f32x4.mul(v128.load(at, 16), v128.load32_splat(twiddle, 4)));
}

function unturnedIm(at: usize, twiddle: usize, turn: bool): v128 {
  if (!turn) return v128.load(at, 16);
  const cos = f32x4.mul(v128.load(at, 16), v128.load32_splat(twiddle));
  return f32x4.sub(cos, f32x4.mul(v128.load(at), v128.load32_splat(twiddle, 4)));
}

/** Undoes `split`, but for a factor of four. */
function merge(a: usize, quarter: usize, row: usize, turn: bool): void {
  const b = a + quarter;
  const c = b + quarter;
  const d = c + quarter;
  const cRe = inline.always(unturnedRe(c, row, turn));
  const cIm = inline.always(unturnedIm(c, row, turn));
  const dRe = inline.always(unturnedRe(d, row + 16, turn));
  const dIm = inline.always(unturnedIm(d, row + 16, turn));
  const gapRe = f32x4.add(cRe, dRe);
  const gapIm = f32x4.add(cIm, dIm);
  const skewRe = f32x4.sub(dIm, cIm);
  const skewIm = f32x4.sub(cRe, dRe);
  const bRe = inline.always(unturnedRe(b, row + 8, turn));
  const bIm = inline.always(unturnedIm(b, row + 8, turn));
  const aRe = v128.load(a);
  const aIm = v128.load(a, 16);
  const evenRe = f32x4.add(aRe, bRe);
  const evenIm = f32x4.add(aIm, bIm);
  const oddRe = f32x4.sub(aRe, bRe);
  const oddIm = f32x4.sub(aIm, bIm);
  inline.always(put(a, f32x4.add(evenRe, gapRe), f32x4.add(evenIm, gapIm)));
  inline.always(put(c, f32x4.sub(evenRe, gapRe), f32x4.sub(evenIm, gapIm)));
  inline.always(put(b, f32x4.add(oddRe, skewRe), f32x4.add(oddIm, skewIm)));
  inline.always(put(d, f32x4.sub(oddRe, skewRe), f32x4.sub(oddIm, skewIm)));
}

/** The radix-2 pass that an odd power of two needs. It is its own inverse. */
function pairs(data: usize, end: usize): void {
  for (let a = data; a < end; a += 2 * POINT) {
    const aRe = v128.load(a);
    const aIm = v128.load(a, 16);
    const bRe = v128.load(a, 32);
    const bIm = v128.load(a, 48);
    inline.always(put(a, f32x4.add(aRe, bRe), f32x4.add(aIm, bIm)));
    inline.always(put(a + POINT, f32x4.sub(aRe, bRe), f32x4.sub(aIm, bIm)));
  }
}

export function forward(data: usize, points: usize, twiddles: usize): void {
  const end = data + points * POINT;
  let size = points;
  for (let stride = ROW; size >= 4; size >>= 2, stride <<= 2) {
    const quarter = (size >> 2) * POINT;
    for (let block = data; block < end; block += 4 * quarter) {
      inline.always(split(block, quarter, 0, false));
      let row = twiddles + stride;
      for (let a = block + POINT; a < block + quarter; a += POINT, row += stride) {
        inline.always(split(a, quarter, row, true));
      }
    }
  }
  if (size === 2) pairs(data, end);
}

/** Unscaled. */
export function inverse(data: usize, points: usize, twiddles: usize): void {
  const end = data + points * POINT;
  const odd = (ctz(points) & 1) === 1;
  if (odd) pairs(data, end);
  for (let size: usize = odd ? 8 : 4; size <= points; size <<= 2) {
    const quarter = (size >> 2) * POINT;
    const stride = ROW * (points / size);
    for (let block = data; block < end; block += 4 * quarter) {
      inline.always(merge(block, quarter, 0, false));
      let row = twiddles + stride;
      for (let a = block + POINT; a < block + quarter; a += POINT, row += stride) {
        inline.always(merge(a, quarter, row, true));
      }
    }
  }
}
