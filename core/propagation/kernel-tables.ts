import { add, type Complex, complex, multiply, polar, scale, subtract } from '../base/complex.ts';

export const TWIDDLE_WORDS = 6;
export const MIX_WORDS = 10;
const POINT_BYTES = 32;

export function fillTwiddles(table: Float32Array, points: number): void {
  for (let row = 0; row < points / 4; row++) {
    for (const power of [1, 2, 3]) {
      const { re, im } = polar(1, (-2 * Math.PI * row * power) / points);
      table[row * TWIDDLE_WORDS + 2 * power - 2] = re;
      table[row * TWIDDLE_WORDS + 2 * power - 1] = im;
    }
  }
}

/**
 * With V the FFT of the reordered points and P the propagator, one vacuum step is
 * V′[k] = ½ (P[N−k] + P[k]) V[k] + ½ (P[N−k] − P[k]) e^(iπk/N) V[N−k].
 * The inverse FFT's 1/N is folded in.
 */
export function mixesFor(propagator: Float64Array, points: number): Int32Array {
  const integers = new Int32Array((points / 2 + 1) * MIX_WORDS);
  const floats = new Float32Array(integers.buffer);
  const mode = (j: number): Complex =>
    scale(complex(propagator[2 * j], propagator[2 * j + 1]), 0.5 / points);
  // Bin 0 is the highest sine mode, which the taper removes, so its row stays zero.
  for (let k = 1; k <= points / 2; k++) {
    [k, points - k].forEach((bin, side) => {
      const own = add(mode(points - bin), mode(bin));
      const turn = polar(1, (Math.PI * bin) / points);
      const other = multiply(subtract(mode(points - bin), mode(bin)), turn);
      integers[k * MIX_WORDS + side] = bitReversed(bin, points) * POINT_BYTES;
      floats.set([own.re, own.im, other.re, other.im], k * MIX_WORDS + 2 + 4 * side);
    });
  }
  return integers;
}

function bitReversed(index: number, points: number): number {
  let reversed = 0;
  for (let bit = 1; bit < points; bit <<= 1) reversed = (reversed << 1) | (index & bit ? 1 : 0);
  return reversed;
}
