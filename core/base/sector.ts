/** True bearings, clockwise from `fromDeg` to `toDeg`. It may wrap through north, as 330 to 30. */
export interface Sector {
  fromDeg: number;
  toDeg: number;
}

export function wrapDeg(bearingDeg: number): number {
  return ((bearingDeg % 360) + 360) % 360;
}

/** Equal ends mean the whole circle. */
export function sectorWidthDeg({ fromDeg, toDeg }: Sector): number {
  return wrapDeg(toDeg - fromDeg) || 360;
}

/** The first edge is inside and the second is not, so that neighbours share no ray. */
export function inSector(bearingDeg: number, sector: Sector): boolean {
  return wrapDeg(bearingDeg - sector.fromDeg) < sectorWidthDeg(sector);
}
