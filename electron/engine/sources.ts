import { InputError } from '../../core/base/errors.ts';
import type { SourceEvent } from '../../core/base/sweep.ts';
import { openRecordings } from '../../core/node/recordings/index.ts';
import type { ReducedScan } from '../../core/retrieval/types.ts';
import { unpack } from '../store/packing.ts';
import type { JobContext, SourceRequest } from './jobs.ts';
import { SAMPLE } from './sample.ts';
import { simulatorFeed } from './simulator.ts';

type ScanEvent = SourceEvent | { type: 'stored'; reduced: ReducedScan };

async function* storedScans(scans: number, job: JobContext): AsyncIterable<ScanEvent> {
  for (let index = 0; index < scans; index++) {
    const packed = await job.ask('storedProfiles', index);
    if (!packed) return;
    yield { type: 'stored', reduced: unpack<ReducedScan>(packed) };
    job.onProgress((index + 1) / scans);
  }
}

export function openSource(source: SourceRequest, job: JobContext): AsyncIterable<ScanEvent> {
  switch (source.kind) {
    case 'file':
      return openRecordings(source.reading.paths, source.reading.read, job);
    case 'history':
      return storedScans(source.scans, job);
    case 'sample':
      return job.workbench.simulate(SAMPLE, job);
    case 'simulator':
      return simulatorFeed(job);
    case 'live':
      throw new InputError('Live feeds are not in this build.');
  }
}
