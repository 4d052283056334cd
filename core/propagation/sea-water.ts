import { add, type Complex, complex, divide } from '../base/complex.ts';

/** Relative permittivity (ITU-R P.527), with the solver's sign: loss is a positive imaginary part. */
export function seaWaterPermittivity(
  frequencyGHz: number,
  temperatureC = 20,
  salinityGPerKg = 35,
): Complex {
  const [f, T, S] = [frequencyGHz, temperatureC, salinityGPerKg];
  const t = 300 / (T + 273.15) - 1;
  const pureStatic = 77.66 + 103.3 * t;
  const pureRelaxationGHz = 20.2 - 146.4 * t + 316 * t * t;

  const low = pureStatic * Math.exp(-3.3333e-3 * S + 4.74868e-6 * S * S);
  const middle =
    0.0671 * pureStatic * Math.exp(-6.28908e-3 * S + 1.76032e-4 * S * S - 9.22144e-5 * T * S);
  const high = (3.52 - 7.52 * t) * (1 + S * (-2.04265e-3 + 1.57883e-4 * T));
  const warming =
    2.3232e-3 - 7.9208e-5 * T + 3.6764e-6 * T ** 2 + 3.5594e-7 * T ** 3 + 8.9795e-9 * T ** 4;
  const firstGHz = pureRelaxationGHz * (1 + S * warming);
  const secondGHz = 39.8 * pureRelaxationGHz * (1 + S * (-1.99723e-2 + 1.81176e-4 * T));

  const relaxations = add(
    divide(complex(low - middle), complex(1, -f / firstGHz)),
    divide(complex(middle - high), complex(1, -f / secondGHz)),
  );
  return add(relaxations, complex(high, (18 * conductivitySPerM(T, S)) / f));
}

function conductivitySPerM(T: number, S: number): number {
  const at35 =
    2.903602 + 8.607e-2 * T + 4.738817e-4 * T ** 2 - 2.991e-6 * T ** 3 + 4.3047e-9 * T ** 4;
  const ratio = (S * (37.5109 + 5.45216 * S + 1.4409e-2 * S * S)) / (1004.75 + 182.283 * S + S * S);
  const a0 = (6.9431 + 3.2841 * S - 9.9486e-2 * S * S) / (84.85 + 69.024 * S + S * S);
  const a1 = 49.843 - 0.2276 * S + 0.00198 * S * S;
  return at35 * ratio * (1 + (a0 * (T - 15)) / (a1 + T));
}
