import { InputError } from '../../base/errors.ts';
import { bracket, clamp, sequence } from '../../base/numeric.ts';
import { median } from '../../base/statistics.ts';
import type { Sweep } from '../../base/sweep.ts';
import { viewOf } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { DAY_MS } from '../time.ts';
import { CATEGORY, DEG_PER_STEP, METRES_PER_FEMTOSECOND, MS_PER_TICK } from './decode.ts';
import { type Description, describe, MISSING_COUNT } from './description.ts';

const SCALE = { zeroDb: -300, dbPerCount: 0.01 };
/** With its headers, a message of this many 16-bit cells fits an Ethernet frame. */
const CELLS_PER_MESSAGE = 704;
const BLOCK_BYTES = 64;
const SUMMARIES_PER_TURN = 6;
/** Bearings with no data get an empty radial this often, so that the antenna is seen to turn. */
const FILLER_DEG = 10;

export interface Datagram {
  bytes: Uint8Array;
  /** When it is due, as a share of the turn. */
  turnFraction: number;
}

/** CAT240 has even cells counted from the antenna; each takes the gate that lies in it. */
function cellsOf({ rangesM }: Sweep) {
  const stepsM = rangesM.slice(1).map((rangeM, gate) => rangeM - rangesM[gate]);
  const spacingM = stepsM.length > 0 ? median(stepsM) : 1;
  const femtoseconds = Math.round(spacingM / METRES_PER_FEMTOSECOND);
  // The finer unit holds no more than 4.3 µs, or 644 m.
  const fine = femtoseconds < 2 ** 32;
  const duration = fine ? femtoseconds : Math.round(femtoseconds / 1e6);
  const cellM = duration * METRES_PER_FEMTOSECOND * (fine ? 1 : 1e6);
  const startCell = Math.max(0, Math.round(rangesM[0] / cellM));
  const count = Math.round((rangesM[rangesM.length - 1] - rangesM[0]) / cellM) + 1;
  if (!(startCell + count <= LIMITS.gates)) {
    throw new InputError(
      'The gates are too uneven to send as CAT240; replay a recording with evenly spaced gates.',
    );
  }
  const gates = sequence(count, (cell) => {
    const rangeM = rangesM[0] + cell * spacingM;
    const gate = bracket(rangesM, rangeM);
    return [gate, gate + 1].find((g) => Math.abs(rangesM[g] - rangeM) <= spacingM / 2) ?? -1;
  });
  return { fine, duration, startCell, gates, offsetM: rangesM[0] - startCell * cellM };
}

/** Clockwise from north. A ray of -1 is a filler. */
function radialsOf({ azimuthsDeg }: Sweep): { ray: number; azimuthDeg: number }[] {
  const circle = sequence(360 / FILLER_DEG, (i) => (i + 0.5) * FILLER_DEG);
  if (!azimuthsDeg) return circle.map((azimuthDeg) => ({ ray: 0, azimuthDeg }));
  const rays = Array.from(azimuthsDeg, (azimuthDeg, ray) => ({ ray, azimuthDeg }));
  const covered = new Set(rays.map(({ azimuthDeg }) => Math.floor(azimuthDeg / FILLER_DEG)));
  const fillers = circle
    .filter((_, i) => !covered.has(i))
    .map((azimuthDeg) => ({ ray: -1, azimuthDeg }));
  return [...rays, ...fillers].sort((a, b) => a.azimuthDeg - b.azimuthDeg);
}

function countOf(value: number, scale: Description['scale']): number {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? MISSING_COUNT : value > 0 ? 0xffff : 0;
  return clamp(
    Math.round(scale ? (value - scale.zeroDb) / scale.dbPerCount : value),
    1,
    MISSING_COUNT - 1,
  );
}

/** A block of one record from SAC 0, SIC 1, with room for its items before the time of day. */
function record(fspec: number, type: number, itemBytes: number, atMs: number) {
  const bytes = new Uint8Array(8 + itemBytes + 3);
  const view = viewOf(bytes);
  bytes[0] = CATEGORY;
  view.setUint16(1, bytes.length);
  view.setUint16(3, fspec);
  bytes.set([0, 1, type], 5);
  const ticks = Math.floor((((atMs % DAY_MS) + DAY_MS) % DAY_MS) / MS_PER_TICK);
  bytes.set([ticks >> 16, ticks >> 8, ticks], bytes.length - 3);
  return { bytes, view };
}

/** Items 010, 000, 030 and 140. */
function summary(text: string, atMs: number): Uint8Array {
  const { bytes } = record(0xd108, 1, 1 + text.length, atMs);
  bytes.set([text.length, ...new TextEncoder().encode(text)], 8);
  return bytes;
}

/** Writes sweeps as ASTERIX CAT240, edition 1.3, with 16 bits to a cell. */
export class Cat240Encoder {
  #sequence: number;

  constructor(firstSequence = 0) {
    this.#sequence = firstSequence;
  }

  /** One turn that takes `periodMs`. A sweep with no time is stamped with the clock's. */
  *encode(sweep: Sweep, periodMs: number): Generator<Datagram> {
    const { fine, duration, startCell, gates, offsetM } = cellsOf(sweep);
    const scale = sweep.uncalibrated ? undefined : SCALE;
    const text = describe({
      ...sweep,
      ...(scale && { scale }),
      offsetM,
      profile: !sweep.azimuthsDeg,
    });
    const startMs = sweep.time ? Date.parse(sweep.time) : Date.now();
    const radials = radialsOf(sweep);
    const halfWidth = Math.floor(Math.min(1, 180 / radials.length) / DEG_PER_STEP);
    let summaries = 0;
    for (const { ray, azimuthDeg } of radials) {
      const turnFraction = azimuthDeg / 360;
      const atMs = startMs + turnFraction * periodMs;
      const centre = Math.min(Math.round(azimuthDeg / DEG_PER_STEP), 0xffff);
      const cells = ray < 0 ? 1 : gates.length;
      const rayStart = ray * sweep.rangesM.length;
      for (let first = 0; first < cells; first += CELLS_PER_MESSAGE) {
        const count = Math.min(CELLS_PER_MESSAGE, cells - first);
        const blocks = Math.ceil((2 * count) / BLOCK_BYTES);
        // Items 010, 000, 020, 041 or 040, 048, 049, 051 and 140.
        const { bytes, view } = record(fine ? 0xe7a8 : 0xeba8, 2, 24 + blocks * BLOCK_BYTES, atMs);
        view.setUint32(8, this.#sequence++);
        view.setUint16(12, centre - halfWidth);
        view.setUint16(14, centre + halfWidth);
        view.setUint32(16, startCell + first);
        view.setUint32(20, duration);
        view.setUint16(24, 5);
        view.setUint16(26, 2 * count);
        view.setUint16(29, count);
        bytes[31] = blocks;
        for (let cell = 0; cell < count; cell++) {
          const gate = gates[first + cell];
          const value = ray < 0 || gate < 0 ? Number.NaN : sweep.powerDb[rayStart + gate];
          view.setUint16(32 + 2 * cell, countOf(value, scale));
        }
        yield { bytes, turnFraction };
      }
      // Repeated against loss, and kept away from north so that it is clear which turn is meant.
      if (
        turnFraction * (SUMMARIES_PER_TURN + 1) >= summaries + 1 &&
        summaries < SUMMARIES_PER_TURN
      ) {
        summaries++;
        yield { bytes: summary(text, atMs), turnFraction };
      }
    }
  }
}
