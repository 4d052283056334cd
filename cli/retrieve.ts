import { isDeepStrictEqual } from 'node:util';
import type { Command } from 'commander';
import type { Radar } from '../core/base/radar.ts';
import { sourceName } from '../core/node/recordings/index.ts';
import type { Scan, SectorScan } from '../core/retrieval/types.ts';
import { addRetrievalOptions, retrievalOptionsFrom } from './options.ts';
import {
  clearProgress,
  describeRadar,
  JSON_HELP,
  printAssumptions,
  printJson,
  withWorkbench,
} from './output.ts';
import { readScans, type ScanFlags } from './scans.ts';
import { addSourceOptions } from './source-options.ts';

export function register(program: Command): void {
  const command = program
    .command('retrieve')
    .description('find the duct height in each scan of one or more recordings')
    .argument('<files...>', 'recordings, or folders of them')
    .option('--json', JSON_HELP);
  addSourceOptions(addRetrievalOptions(command)).action(retrieve);
}

function retrieve(files: string[], flags: ScanFlags): Promise<void> {
  return withWorkbench(flags, async (bench, job) => {
    if (flags.cache === false) bench.warmUp();
    const retriever = bench.retriever(retrievalOptionsFrom(flags), sourceName(files));
    const assumptions = new Set<string>();
    const scans: (Scan & { radar?: Radar })[] = [];
    let radar: Radar | undefined;
    for await (const reduced of readScans(files, flags, assumptions, job)) {
      const result = await retriever.retrieve(reduced, job);
      for (const text of result.assumptions) assumptions.add(text);
      const differs = !isDeepStrictEqual(radar, result.radar);
      if (flags.json)
        scans.push(radar && differs ? { ...result.scan, radar: result.radar } : result.scan);
      else {
        clearProgress();
        if (!radar) console.log(`${describeRadar(result.radar)}\n`);
        console.log(describeScan(result.scan, radar !== undefined));
      }
      radar ??= result.radar;
    }
    if (flags.json) printJson({ radar, assumptions: [...assumptions], scans });
    else printAssumptions([...assumptions]);
  });
}

function describeScan(scan: Scan, withTrack: boolean): string {
  const { ductHeightM, interval90M, trackedHeightM, secondOpinion } = scan;
  const parts = [
    scan.time,
    ductHeightM === null || !interval90M
      ? 'no duct height'
      : `duct height ${ductHeightM.toFixed(1)} m (90 %: ${interval90M[0].toFixed(1)}–${interval90M[1].toFixed(1)} m)`,
    scan.status,
    scan.misfitDb !== null && `misfit ${scan.misfitDb.toFixed(1)} dB`,
    withTrack && trackedHeightM !== null && `track ${trackedHeightM.toFixed(1)} m`,
    scan.simulated && 'SIMULATED',
  ];
  const weatherM = secondOpinion?.ductHeightM;
  const notes = [
    scan.reason,
    scan.sectors?.some((sector) => sector.used) && `Sectors used: ${usedSpans(scan.sectors)}`,
    typeof weatherM === 'number' && `Second opinion, from the weather: ${weatherM.toFixed(1)} m`,
    secondOpinion?.caution,
  ];
  return [parts.filter(Boolean).join('  '), ...notes.filter(Boolean)].join('\n    ');
}

/** Neighbouring sectors as one span. */
function usedSpans(sectors: SectorScan[]): string {
  const spans: [number, number][] = [];
  for (const { fromDeg, toDeg } of sectors.filter((sector) => sector.used)) {
    const last = spans.at(-1);
    if (last?.[1] === fromDeg) last[1] = toDeg;
    else spans.push([fromDeg, toDeg]);
  }
  return spans.map(([fromDeg, toDeg]) => `${fromDeg}–${toDeg}°`).join(', ');
}
