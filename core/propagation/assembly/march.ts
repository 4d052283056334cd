// AssemblyScript. Marches four atmospheres at once, one to each 32-bit lane.
// The sine transform is Makhoul's (1980): an FFT of the same length on reordered points.
// kernel-solver.ts lays out the memory and fills the tables.

import { forward, inverse, POINT, productIm, productRe } from './fft';

const PROBE_REACH: usize = 8;
const PROBE_BYTES: usize = 4 + 8 * PROBE_REACH;
/** Two offsets, then the four complex entries of the matrix that mixes that pair of bins. */
const MIX_BYTES: usize = 40;

/** w[m] = v[m] − s·v[m+1], with v the screened field. Even points go forward, odd ones backward. */
function toW(u: usize, w: usize, screen: usize, points: usize, sRe: v128, sIm: v128): void {
  let aboveRe = f32x4.splat(0);
  let aboveIm = aboveRe;
  let even = w + (points >> 1) * POINT;
  let odd = even;
  for (let at = points * POINT; at > 0; odd += POINT) {
    at -= 2 * POINT;
    even -= POINT;
    const highRe = inline.always(screenedRe(u + at + POINT, screen + at + POINT));
    const highIm = inline.always(screenedIm(u + at + POINT, screen + at + POINT));
    const lowRe = inline.always(screenedRe(u + at, screen + at));
    const lowIm = inline.always(screenedIm(u + at, screen + at));
    v128.store(odd, f32x4.sub(productRe(sRe, sIm, aboveRe, aboveIm), highRe));
    v128.store(odd, f32x4.sub(productIm(sRe, sIm, aboveRe, aboveIm), highIm), 16);
    v128.store(even, f32x4.sub(lowRe, productRe(sRe, sIm, highRe, highIm)));
    v128.store(even, f32x4.sub(lowIm, productIm(sRe, sIm, highRe, highIm)), 16);
    aboveRe = lowRe;
    aboveIm = lowIm;
  }
}

function screenedRe(u: usize, screen: usize): v128 {
  return productRe(v128.load(u), v128.load(u, 16), v128.load(screen), v128.load(screen, 16));
}

function screenedIm(u: usize, screen: usize): v128 {
  return productIm(v128.load(u), v128.load(u, 16), v128.load(screen), v128.load(screen, 16));
}

/** u[m] = w[m] + s·u[m+1], from the top down and on below the floor, where w is odd. */
function toU(u: usize, w: usize, points: usize, sRe: v128, sIm: v128): void {
  // Two points at a time through s², which halves the chain of dependent operations.
  const twiceRe = productRe(sRe, sIm, sRe, sIm);
  const twiceIm = productIm(sRe, sIm, sRe, sIm);
  let re = f32x4.splat(0);
  let im = re;
  let even = w + (points >> 1) * POINT;
  let odd = even;
  for (let at = u + points * POINT; at > u; odd += POINT) {
    at -= 2 * POINT;
    even -= POINT;
    const oddRe = v128.load(odd);
    const oddIm = v128.load(odd, 16);
    v128.store(at, f32x4.sub(productRe(sRe, sIm, re, im), oddRe), 32);
    v128.store(at, f32x4.sub(productIm(sRe, sIm, re, im), oddIm), 48);
    const freshRe = f32x4.sub(v128.load(even), productRe(sRe, sIm, oddRe, oddIm));
    const freshIm = f32x4.sub(v128.load(even, 16), productIm(sRe, sIm, oddRe, oddIm));
    const nextRe = f32x4.add(freshRe, productRe(twiceRe, twiceIm, re, im));
    im = f32x4.add(freshIm, productIm(twiceRe, twiceIm, re, im));
    re = nextRe;
    v128.store(at, re);
    v128.store(at, im, 16);
  }
  for (let m: usize = 0; m < PROBE_REACH; m++) {
    const isOdd = (m & 1) === 1;
    const from = w + (isOdd ? points - 1 - (m >> 1) : m >> 1) * POINT;
    const sign = f32x4.splat(isOdd ? 1 : -1);
    const nextRe = f32x4.add(f32x4.mul(sign, v128.load(from)), productRe(sRe, sIm, re, im));
    im = f32x4.add(f32x4.mul(sign, v128.load(from, 16)), productIm(sRe, sIm, re, im));
    re = nextRe;
    v128.store(u - (m + 1) * POINT, re);
    v128.store(u - (m + 1) * POINT, im, 16);
  }
}

function putMixed(at: usize, row: usize, xRe: v128, xIm: v128, yRe: v128, yIm: v128): void {
  const aRe = v128.load32_splat(row);
  const aIm = v128.load32_splat(row, 4);
  const bRe = v128.load32_splat(row, 8);
  const bIm = v128.load32_splat(row, 12);
  v128.store(at, f32x4.add(productRe(aRe, aIm, xRe, xIm), productRe(bRe, bIm, yRe, yIm)));
  v128.store(at, f32x4.add(productIm(aRe, aIm, xRe, xIm), productIm(bRe, bIm, yRe, yIm)), 16);
}

/** Into sine modes, through the vacuum and back, as one 2 × 2 product on bins k and N − k. */
function propagate(w: usize, mixes: usize, points: usize): void {
  const end = mixes + ((points >> 1) + 1) * MIX_BYTES;
  for (let mix = mixes; mix < end; mix += MIX_BYTES) {
    const x = w + load<u32>(mix);
    const y = w + load<u32>(mix, 4);
    const xRe = v128.load(x);
    const xIm = v128.load(x, 16);
    const yRe = v128.load(y);
    const yIm = v128.load(y, 16);
    inline.always(putMixed(x, mix + 8, xRe, xIm, yRe, yIm));
    inline.always(putMixed(y, mix + 24, yRe, yIm, xRe, xIm));
  }
}

function readPower(u: usize, probe: usize): v128 {
  let at = u + load<i32>(probe) * POINT;
  let re = f32x4.splat(0);
  let im = re;
  for (let tap = probe + 4; tap < probe + PROBE_BYTES; tap += 4, at += POINT) {
    const weight = v128.load32_splat(tap);
    re = f32x4.add(re, f32x4.mul(weight, v128.load(at)));
    im = f32x4.add(im, f32x4.mul(weight, v128.load(at, 16)));
  }
  return f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
}

/** Multiplies each point by its factor; `into` may be `values`. */
function multiply(into: usize, values: usize, factors: usize, points: usize): void {
  for (let at: usize = 0; at < points * POINT; at += POINT) {
    const re = inline.always(screenedRe(values + at, factors + at));
    v128.store(into + at, inline.always(screenedIm(values + at, factors + at)), 16);
    v128.store(into + at, re);
  }
}

/** One leg. Every argument but the counts is an address. Returns where the next reading goes. */
export function march(
  points: usize,
  steps: usize,
  probeCount: usize,
  u: usize,
  w: usize,
  twiddles: usize,
  mixes: usize,
  halfScreen: usize,
  wholeScreen: usize,
  boundary: usize,
  reads: usize,
  probes: usize,
  power: usize,
): usize {
  let out = power;
  // Within a leg, one step's last half screen and the next one's first make a whole.
  if (steps > 1) multiply(wholeScreen, halfScreen, halfScreen, points);
  for (let step: usize = 0; step < steps; step++) {
    const sRe = v128.load(boundary + step * POINT);
    const sIm = v128.load(boundary + step * POINT, 16);
    toW(u, w, step === 0 ? halfScreen : wholeScreen, points, sRe, sIm);
    forward(w, points, twiddles);
    propagate(w, mixes, points);
    inverse(w, points, twiddles);
    toU(u, w, points, sRe, sIm);
    if (load<u8>(reads + step) === 0) continue;
    for (let probe: usize = 0; probe < probeCount; probe++, out += 16) {
      v128.store(out, readPower(u, probes + probe * PROBE_BYTES));
    }
  }
  multiply(u, u, halfScreen, points);
  return out;
}
