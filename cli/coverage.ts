import { type Command, Option } from 'commander';
import { fitSounding } from '../core/atmosphere/sounding.ts';
import type { Job } from '../core/base/job.ts';
import { between, resolveRadar } from '../core/base/radar.ts';
import { targetSchema } from '../core/coverage/schema.ts';
import type { CoverageRequest, TargetCoverage } from '../core/coverage/types.ts';
import { readSounding, sourceName } from '../core/node/recordings/index.ts';
import type { Workbench } from '../core/node/workbench.ts';
import type { Interval, Scan } from '../core/retrieval/types.ts';
import { addBudgetOptions, type BudgetFlags, budgetFrom } from './budget-options.ts';
import { addRetrievalOptions, numberOption, retrievalOptionsFrom } from './options.ts';
import {
  describeRadar,
  JSON_HELP,
  printAssumptions,
  printJson,
  SIMULATED_NOTICE,
  warn,
  withWorkbench,
} from './output.ts';
import { readScans, type ScanFlags } from './scans.ts';
import { addSourceOptions, readOptionsFrom } from './source-options.ts';

interface CoverageFlags extends ScanFlags, BudgetFlags {
  ductHeightM?: number;
  sounding?: string;
  targetHeightM: number;
  freeSpaceRangeKm?: number;
  targetRcsM2?: number;
  maxRangeKm: number;
}

/** The radar and its air. There is no air when the recording gives no height. */
interface Scene extends Pick<CoverageRequest, 'radar' | 'weather' | 'interval90M'> {
  atmosphere: CoverageRequest['atmosphere'] | undefined;
  assumptions: string[];
  scan?: Scan;
  simulated: boolean;
}

export function register(program: Command): void {
  const { shape } = targetSchema;
  const command = program
    .command('coverage')
    .description("find a target's detection range and radar holes, beside standard air")
    .argument('[file]', 'a recording, whose last scan gives the radar and the duct height')
    .addOption(
      numberOption('--duct-height-m <m>', 'instead of a retrieved height', between(0, 100, 'm')),
    )
    .addOption(
      new Option('--sounding <file>', 'a measured profile instead').conflicts('ductHeightM'),
    )
    .addOption(
      numberOption('--target-height-m <m>', 'above the sea', shape.heightM).makeOptionMandatory(),
    )
    .addOption(
      numberOption(
        '--free-space-range-km <km>',
        'at which the target is detected',
        shape.freeSpaceRangeKm,
      ),
    )
    .addOption(
      numberOption('--target-rcs-m2 <m2>', 'instead, with a power budget', shape.rcsM2).conflicts(
        'freeSpaceRangeKm',
      ),
    )
    .addOption(
      numberOption('--max-range-km <km>', 'how far to look', between(1, 200, 'km')).default(200),
    )
    .option('--json', JSON_HELP);
  addSourceOptions(addBudgetOptions(addRetrievalOptions(command))).action(coverage);
}

async function coverage(
  file: string | undefined,
  flags: CoverageFlags,
  command: Command,
): Promise<void> {
  const { targetHeightM: heightM, targetRcsM2: rcsM2, freeSpaceRangeKm, maxRangeKm } = flags;
  const { budget, lacking } = budgetFrom(flags);
  if (file === undefined && flags.ductHeightM === undefined && flags.sounding === undefined) {
    command.error('Nothing gives the duct; give a recording, --duct-height-m or --sounding.');
  }
  if (rcsM2 === undefined) lacking.unshift('--target-rcs-m2');
  if (freeSpaceRangeKm === undefined && lacking.length > 0) {
    command.error(
      `The radar's reach is not known; give --free-space-range-km, or ${lacking.join(', ')}.`,
    );
  }

  await withWorkbench(flags, async (bench, job) => {
    const { scan, assumptions, atmosphere, simulated, ...scene } = await sceneOf(
      file,
      flags,
      bench,
      job,
    );
    const targets = [{ heightM, rcsM2, freeSpaceRangeKm }];
    const request = {
      ...scene,
      atmosphere: atmosphere ?? { type: 'standard' as const },
      budget,
      targets,
      maxRangeKm,
    };
    const result = await bench.coverage(request, job);
    const [found] = result.targets;
    const assumed = [...new Set([...assumptions, ...result.assumptions])];
    if (flags.json) {
      const unknown = { detectionRangeKm: null, holesKm: [], reachesLimit: false };
      return printJson({
        ...found,
        ...(!atmosphere && unknown),
        radar: scene.radar,
        scan,
        simulated,
        assumptions: assumed,
      });
    }
    if (simulated) console.log(SIMULATED_NOTICE);
    console.log(describeRadar(scene.radar));
    if (scan)
      console.log(
        `Duct height: ${scan.ductHeightM?.toFixed(1).concat(' m') ?? 'not known'} (${scan.status})`,
      );
    if (scan?.reason) console.log(scan.reason);
    if (atmosphere) console.log(describeDetection(found));
    console.log(`In standard air: ${found.standardAirRangeKm.toFixed(1)} km`);
    printAssumptions(assumed);
  });
}

async function sceneOf(
  file: string | undefined,
  flags: CoverageFlags,
  bench: Workbench,
  job: Job,
): Promise<Scene> {
  const options = retrievalOptionsFrom(flags);
  let atmosphere: Scene['atmosphere'];
  let simulated = false;
  if (flags.ductHeightM !== undefined)
    atmosphere = { type: 'evaporation', ductHeightM: flags.ductHeightM };
  if (flags.sounding !== undefined) {
    const sounding = await readSounding(flags.sounding, readOptionsFrom(flags), warn);
    atmosphere = fitSounding(sounding.levels).atmosphere;
    simulated = sounding.simulated;
  }
  if (file === undefined)
    return { ...resolveRadar([options.radar]), weather: options.weather, atmosphere, simulated };

  const read = new Set<string>();
  const [last] = await lastOf(readScans([file], flags, read, job));
  simulated ||= last.simulated;
  const weather = { ...last.weather, ...options.weather };
  if (atmosphere)
    return { ...resolveRadar([last.radar, options.radar], file), weather, atmosphere, simulated };
  const { scan, radar, assumptions } = await bench
    .retriever(options, sourceName([file]))
    .retrieve(last, job);
  const { ductHeightM, interval90M } = scan;
  if (ductHeightM !== null) atmosphere = { type: 'evaporation', ductHeightM };
  return {
    radar,
    weather,
    atmosphere,
    interval90M,
    scan,
    simulated,
    assumptions: [...read, ...assumptions],
  };
}

async function lastOf<T>(items: AsyncIterable<T>): Promise<T[]> {
  let last: T[] = [];
  for await (const item of items) last = [item];
  return last;
}

function describeDetection(found: TargetCoverage): string {
  const span = ([fromKm, toKm]: Interval): string => `${fromKm.toFixed(1)}–${toKm.toFixed(1)} km`;
  if (found.detectionRangeKm === 0)
    return `Not detected at any range from ${found.computedFromKm} km`;
  const interval = found.detectionRange90Km
    ? ` (90 %: ${span(found.detectionRange90Km)}${found.intervalReachesLimit ? ' or more' : ''})`
    : '';
  return [
    `Detected to ${found.reachesLimit ? 'at least ' : ''}${found.detectionRangeKm.toFixed(1)} km${interval}`,
    `Holes: ${found.holesKm.map(span).join(', ') || 'none'}`,
  ].join('\n');
}
