import { z } from 'zod';
import { gasAbsorptionDbPerKm } from '../atmosphere/gas.ts';
import { profilesAlong } from '../atmosphere/profile.ts';
import { atmosphereSchema } from '../atmosphere/schema.ts';
import type { Atmosphere } from '../atmosphere/types.ts';
import { addDb, clamp, interpolate, sequence } from '../base/numeric.ts';
import { between, radarSchema } from '../base/radar.ts';
import { type Random, seededRandom } from '../base/random.ts';
import type { Sweep } from '../base/sweep.ts';
import { validate } from '../base/validate.ts';
import { reflectivityAlongDb, type SeaScatter } from './power.ts';
import { seaEchoDb } from './sea-echo.ts';
import { REFLECTIVITY_MODELS, type SimulationOptions } from './types.ts';

const NOISE_FLOOR_DBM = -105;
const REFERENCE = { rangeM: 5000, atmosphere: { type: 'evaporation', ductHeightM: 10 } } as const;

/** The ways in which the simulated sea departs from the model, as standard deviations. */
const DEPARTURES = {
  mastM: 0.3,
  ductSlopePerM: 0.5 / 100_000,
  levelDb: 3,
  driftDbPerM: 2 / 50_000,
  patchDb: 1,
  patchLengthM: 3000,
  speckleDb: 1.5,
};

const settingsSchema = z
  .object({
    radar: radarSchema,
    ductHeightM: between(0, 100, 'm'),
    atmosphere: atmosphereSchema.optional(),
    reflectivity: z.enum(REFLECTIVITY_MODELS).default('theta0'),
    rays: between(1, 8192).int().optional(),
    gates: between(8, 8192).int().default(200),
    gateSpacingM: between(1, 5000, 'm').default(250),
    startTime: z.iso.datetime({ offset: true }).default('2026-01-01T00:00:00Z'),
    scanIntervalS: between(0.01, 1e7, 's').default(120),
    windSpeedMs: between(0, 60, 'm/s').optional(),
    clutterToNoiseDb: between(-20, 120, 'dB').default(55),
    realistic: z.boolean().default(true),
    seed: z.number().int().default(1),
  })
  .refine((s) => s.gates * s.gateSpacingM <= 200_000, 'the gates must end within 200 km');

/** One scan's options: plain data, so that it can be sent to a thread. */
export type ScanSimulation = Omit<SimulationOptions, 'ductHeightM' | 'scans'> & {
  ductHeightM: number;
};

/** One simulated scan. It depends only on the options and the index. */
export function simulateSweep(options: ScanSimulation, scanIndex = 0): Sweep {
  const settings = validate(settingsSchema, options, 'the simulation');
  const { radar, rays, gates, windSpeedMs, realistic } = settings;
  const random = seededRandom(Math.imul(settings.seed, 1_000_003) + scanIndex);
  const depart = (deviation: number): number => (realistic ? deviation * random.normal() : 0);
  const rangesM = sequence(gates, (gate) => (gate + 1) * settings.gateSpacingM);
  const lastM = rangesM[gates - 1];

  const trueRadar = {
    ...radar,
    antennaHeightM: Math.max(1, radar.antennaHeightM + depart(DEPARTURES.mastM)),
  };
  const duct = slopingDuct(settings.ductHeightM, depart(DEPARTURES.ductSlopePerM), lastM);
  const scatter = { radar, windSpeedMs, reflectivity: settings.reflectivity };
  const echoDb = echoAt({ ...scatter, radar: trueRadar }, settings.atmosphere ?? duct, rangesM);
  const [referenceDb] = echoAt(scatter, REFERENCE.atmosphere, [REFERENCE.rangeM]);
  const levelDb =
    NOISE_FLOOR_DBM + settings.clutterToNoiseDb - referenceDb + depart(DEPARTURES.levelDb);
  const driftDbPerM = depart(DEPARTURES.driftDbPerM);

  const rayCount = rays ?? 1;
  const powerDb = new Float32Array(rayCount * gates);
  let meanDb: number[] = [];
  for (let ray = 0, lastPatch = -1; ray < rayCount; ray++) {
    // Patches of rougher sea span several degrees.
    const patch = Math.floor((48 * ray) / rayCount);
    if (patch !== lastPatch) {
      const aspectDb = rays && realistic ? 3 * Math.cos((2 * Math.PI * (patch - 36)) / 48) : 0;
      const patchesDb = correlated(gates, settings.gateSpacingM, depart);
      meanDb = echoDb.map((db, gate) => {
        const seaDb = db + levelDb + aspectDb + driftDbPerM * rangesM[gate] + patchesDb[gate];
        return addDb(seaDb, NOISE_FLOOR_DBM);
      });
      lastPatch = patch;
    }
    const row = powerDb.subarray(ray * gates, (ray + 1) * gates);
    for (let gate = 0; gate < gates; gate++)
      row[gate] = meanDb[gate] + depart(DEPARTURES.speckleDb);
    if (realistic) addNuisances(row, random);
  }

  const timeMs = Date.parse(settings.startTime) + scanIndex * settings.scanIntervalS * 1000;
  return {
    time: new Date(timeMs).toISOString().replace('.000Z', 'Z'),
    azimuthsDeg: rays
      ? Float32Array.from({ length: rays }, (_, i) => (360 * (i + 0.5)) / rays)
      : null,
    rangesM: Float64Array.from(rangesM),
    powerDb,
    simulated: true,
    radar,
    ...(windSpeedMs !== undefined && { weather: { windSpeedMs } }),
  };
}

/** The given height is the one at the ship. */
function slopingDuct(ductHeightM: number, slopePerM: number, lastM: number): Atmosphere {
  if (slopePerM === 0) return { type: 'evaporation', ductHeightM };
  const nodes = [0, lastM].map((rangeM) => ({
    rangeKm: rangeM / 1000,
    atmosphere: {
      type: 'evaporation' as const,
      ductHeightM: clamp(ductHeightM + slopePerM * rangeM, 0, 100),
    },
  }));
  return { type: 'rangeDependent', nodes };
}

function echoAt(scatter: SeaScatter, atmosphere: Atmosphere, rangesM: number[]): number[] {
  const { radar, windSpeedMs = 0 } = scatter;
  const marched = seaEchoDb(radar, windSpeedMs, rangesM[rangesM.length - 1], [atmosphere]);
  const reflectivityDb = reflectivityAlongDb(scatter, profilesAlong(atmosphere)[0].profile);
  const gasDbPerM = (2 * gasAbsorptionDbPerKm(radar.frequencyGHz)) / 1000;
  return rangesM.map(
    (rangeM) =>
      interpolate(marched.rangesM, marched.echoDb[0], rangeM) +
      reflectivityDb(rangeM) -
      gasDbPerM * rangeM,
  );
}

function correlated(
  gates: number,
  spacingM: number,
  depart: (deviation: number) => number,
): number[] {
  const memory = Math.exp(-spacingM / DEPARTURES.patchLengthM);
  let db = depart(DEPARTURES.patchDb);
  return sequence(gates, () => {
    db = memory * db + depart(DEPARTURES.patchDb * Math.sqrt(1 - memory ** 2));
    return db;
  });
}

/** Sea spikes, lost gates and now and then a ship. */
function addNuisances(row: Float32Array, random: Random): void {
  const anywhere = (): number => Math.floor(random.uniform() * row.length);
  for (let i = 0; i < 0.02 * row.length; i++) row[anywhere()] += 6 + 10 * random.uniform();
  for (let i = 0; i < 0.01 * row.length; i++) row[anywhere()] = Number.NaN;
  if (random.uniform() > 0.3) return;
  const ship = anywhere();
  for (const gate of [ship, ship + 1]) row[gate] += 25 + 3 * random.normal();
}
