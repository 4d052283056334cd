export const LIGHT_SPEED_M_PER_S = 299_792_458;

export function wavelengthM(frequencyGHz: number): number {
  return LIGHT_SPEED_M_PER_S / (frequencyGHz * 1e9);
}

export function wavenumberPerM(frequencyGHz: number): number {
  return (2 * Math.PI) / wavelengthM(frequencyGHz);
}
