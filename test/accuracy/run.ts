// Prints the tables of docs/accuracy.md. An argument is the first seed of the simulated trials.
import { sequence } from '../../core/base/numeric.ts';
import { seededRandom } from '../../core/base/random.ts';
import { median } from '../../core/base/statistics.ts';
import type { Sweep, SweepSource } from '../../core/base/sweep.ts';
import type { SimulationOptions } from '../../core/clutter/types.ts';
import { openWorkbench } from '../../core/node/workbench.ts';
import { computeLoss } from '../../core/propagation/scenario.ts';
import type { RetrievalOptions } from '../../core/retrieval/types.ts';
import { differenceDb, REFERENCE_CASES } from '../support/propagation.ts';
import {
  INFORMED_M,
  retrieveAll,
  retrieveReference,
  SET_UPS,
  score,
} from '../support/retrievals.ts';
import { withShower } from '../support/sweeps.ts';

const SCANS = 100;
const bench = openWorkbench({ cacheDir: null });
let seed = Number(process.argv[2] ?? 2000);

const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
const percent = (share: number) => (Number.isNaN(share) ? '–' : `${Math.round(100 * share)} %`);
const metres = (...values: number[]) =>
  values.map((value) => (Number.isNaN(value) ? '–' : value.toFixed(2))).join(' / ');

function heading(title: string, ...columns: string[]) {
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
}

function verdicts(found: ReturnType<typeof score>) {
  return [found.held, found.ok, found.refused, found.confidentlyWrong].map(percent);
}
const VERDICTS = ['Interval held', 'Ok', 'Refused', 'Ok but over 3 m out'];

interface Trial {
  sea?: Partial<SimulationOptions>;
  options?: RetrievalOptions;
  spoil?: (sweep: Sweep, chance: number) => Sweep;
}

async function trial(
  setUp: Omit<SimulationOptions, 'ductHeightM'>,
  [lowM, highM]: number[],
  how: Trial = {},
) {
  const random = seededRandom(++seed);
  const truthsM = sequence(SCANS, () => lowM + (highM - lowM) * random.uniform());
  const simulation = { ...setUp, ...how.sea, scans: SCANS, seed, scanIntervalS: 86_400 };
  async function* source(): SweepSource {
    for await (const event of bench.simulate({ ...simulation, ductHeightM: (i) => truthsM[i] })) {
      if (event.type === 'sweep')
        yield { ...event, sweep: how.spoil?.(event.sweep, random.uniform()) ?? event.sweep };
    }
  }
  return score(await retrieveAll(bench, source(), how.options), truthsM);
}

heading('Propagation', 'Case', '95th percentile, dB');
for (const { name, scenario } of REFERENCE_CASES) {
  row(name, differenceDb(scenario, computeLoss(scenario), 30, 0.95).toFixed(2));
}

heading('Reference recordings', 'Recording', 'Error / 90th / width, m', 'Informed, m', ...VERDICTS);
for (const [name, informedM] of Object.entries(INFORMED_M)) {
  const { scans, truthsM } = await retrieveReference(bench, name);
  const found = score(scans, truthsM);
  row(
    name,
    metres(found.medianErrorM, found.error90M, found.medianWidthM),
    metres(...informedM),
    ...verdicts(found),
  );
  if (name !== 'front-passage') continue;
  const errorsM = scans.map((scan, i) => Math.abs((scan.trackedHeightM ?? 0) - truthsM[i]));
  const front = truthsM.findIndex((heightM, i) => heightM - truthsM[i - 1] > 2);
  console.log(
    `\nTrack: median error ${metres(median(errorsM))} m; ${metres(errorsM[front + 5])} m five scans after the front.`,
  );
}

heading('Fresh seeds', 'Radar', 'Duct, m', 'Error / 90th / width, m', ...VERDICTS);
for (const [name, setUp] of Object.entries(SET_UPS)) {
  for (const band of [
    [1, 10],
    [10, 20],
    [20, 38],
  ]) {
    const found = await trial(setUp, band);
    row(
      name,
      band.join('–'),
      metres(found.medianErrorM, found.error90M, found.medianWidthM),
      ...verdicts(found),
    );
  }
}

const unsaid = (sweep: Sweep): Sweep => ({ ...sweep, weather: {} });
const BREAKS: Record<string, Trial> = {
  'Wind 12 m/s, given': { sea: { windSpeedMs: 12 } },
  'Wind 7 m/s, not given': { sea: { windSpeedMs: 7 }, spoil: unsaid },
  'Wind 12 m/s, not given': { sea: { windSpeedMs: 12 }, spoil: unsaid },
  'Antenna 2 m higher than entered': {
    spoil: (sweep) => ({
      ...sweep,
      radar: { ...sweep.radar, antennaHeightM: (sweep.radar.antennaHeightM ?? 0) - 2 },
    }),
  },
  'NRL sea, read as θ⁰': { sea: { reflectivity: 'nrl' } },
  'θ⁴ sea, read as θ⁰': { sea: { reflectivity: 'theta4' } },
  'θ⁴ sea, read as θ⁴': { sea: { reflectivity: 'theta4' }, options: { reflectivity: 'theta4' } },
  'A shower at 10–40 km': { spoil: (sweep, chance) => withShower(sweep, 10_000 + 30_000 * chance) },
  'Clutter 25 dB weaker': { sea: { clutterToNoiseDb: 30 } },
};
heading('When the model is wrong', 'Fault', 'Radar', 'Bias / 90th, m', ...VERDICTS);
for (const [fault, how] of Object.entries(BREAKS)) {
  for (const name of ['navigation-x', 'weather-c'] as const) {
    const found = await trial(SET_UPS[name], [2, 30], how);
    row(fault, name, metres(found.biasM, found.error90M), ...verdicts(found));
  }
}
await bench.close();
