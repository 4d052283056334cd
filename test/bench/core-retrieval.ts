// The command line from start to end, a full-rate turn, and a coverage picture.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { profilesAlong } from '../../core/atmosphere/profile.ts';
import { sequence } from '../../core/base/numeric.ts';
import { PAPER_RADAR } from '../../core/base/radar.ts';
import { simulateSweep } from '../../core/clutter/simulator.ts';
import { openWorkbench } from '../../core/node/workbench.ts';
import { gridFor } from '../../core/propagation/loss.ts';
import { planMarch } from '../../core/propagation/plan.ts';
import { referenceSolver } from '../../core/propagation/reference-solver.ts';
import { reduceSweep } from '../../core/retrieval/reduce.ts';
import { SET_UPS } from '../support/retrievals.ts';
import { fixture } from '../support/shared.ts';
import { ductwatch, measureRetrieve, medianMs, ms, report } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'ductwatch-bench-'));

// 128 points with their image make the 256-point transform: the stricter reading of the target.
const duct = { type: 'evaporation', ductHeightM: 13 } as const;
const query = {
  radar: PAPER_RADAR,
  windSpeedMs: 0,
  rangesM: sequence(400, (i) => 250 * (i + 1)),
  heightsM: [1],
};
const coarse = {
  ...gridFor(query, [duct]),
  points: 128,
  spacingM: 1,
  stepM: 250,
  absorberFromM: 64,
};
const plan = planMarch({ ...query, atmospheres: Array(1000).fill(profilesAlong(duct)) }, coarse);
const marchesMs = await medianMs(3, () => referenceSolver(plan));
const coldMs = await medianMs(11, () =>
  ductwatch(folder, 'retrieve', fixture('paper/clutter-13m.csv'), '--no-cache'),
);
report(
  "The paper's case, whole process with no cache, against 1,000 fft.js marches",
  `${(marchesMs / coldMs).toFixed(1)}×, ${ms(coldMs)} against ${ms(marchesMs)}`,
  '5×',
  marchesMs / coldMs >= 5,
);

const bench = openWorkbench({ cacheDir: null });
const { radar } = SET_UPS['navigation-x'];
const turn = simulateSweep({ radar, ductHeightM: 9, rays: 4096, gates: 2048, gateSpacingM: 22 });
const retriever = bench.retriever();
let sectors = 0;
const turnMs = await medianMs(11, async () => {
  const { scan } = await retriever.retrieve(reduceSweep(turn));
  sectors = scan.sectors?.filter((sector) => sector.ductHeightM !== null).length ?? 0;
});
report(
  `One turn of 4,096 × 2,048 to ${sectors} sector posteriors and the track`,
  ms(turnMs),
  '250 ms',
  turnMs < 250 && sectors === 36,
);

const target = { heightM: 10, freeSpaceRangeKm: 40 };
for (const ductHeightM of [13, 40]) {
  const atmosphere = { ...duct, ductHeightM };
  const pictureMs = await medianMs(9, () =>
    bench.picture({ radar: PAPER_RADAR, atmosphere, target, maxRangeKm: 100, maxHeightM: 300 }),
  );
  report(
    `A coverage picture, 100 km × 300 m, ${ductHeightM} m duct`,
    ms(pictureMs),
    '150 ms',
    pictureMs < 150,
  );
}
await bench.close();

const [few, many] = [1000, 10_000].map((scans) => {
  const file = join(folder, `${scans}.csv`);
  ductwatch(folder, 'simulate', '--duct-height-m', '9', '--scans', String(scans), '--out', file);
  if (scans === 1000) ductwatch(folder, 'retrieve', file);
  return measureRetrieve(folder, file);
});
const growth = many.timeMs / few.timeMs;
report(
  '10,000 scans against 1,000, time',
  `${growth.toFixed(1)}×, ${ms(many.timeMs)} against ${ms(few.timeMs)}`,
  '11×',
  growth <= 11,
);
report(
  '10,000 scans against 1,000, peak memory',
  `${many.megabytes.toFixed(0)} MB against ${few.megabytes.toFixed(0)} MB`,
  'flat, under 500 MB',
  many.megabytes < Math.min(500, 1.5 * few.megabytes),
);
rmSync(folder, { recursive: true });
