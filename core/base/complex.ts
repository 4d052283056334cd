export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (size: number, phaseRad: number): Complex =>
  complex(size * Math.cos(phaseRad), size * Math.sin(phaseRad));
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scale = (a: Complex, by: number): Complex => complex(a.re * by, a.im * by);
export const magnitude = (a: Complex): number => Math.sqrt(a.re * a.re + a.im * a.im);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const divide = (a: Complex, b: Complex): Complex =>
  scale(multiply(a, complex(b.re, -b.im)), 1 / (b.re * b.re + b.im * b.im));

/** The root with a positive real part. */
export function squareRoot(a: Complex): Complex {
  const re = Math.sqrt((magnitude(a) + a.re) / 2);
  return complex(re, a.im / (2 * re));
}
