import type { Job } from '../base/job.ts';
import type { PowerBudget } from '../base/radar.ts';
import type { Position, Warning } from '../base/sweep.ts';
import type { Weather } from '../base/weather.ts';
import type {
  Coverage,
  CoveragePicture,
  CoverageRequest,
  PictureRequest,
  Target,
} from '../coverage/types.ts';
import type { RetrievalOptions, Scan, ScanResult } from '../retrieval/types.ts';

/** One line of a report's table of scans. A whole Scan will do. */
export type ReportScan = Pick<
  Scan,
  | 'time'
  | 'status'
  | 'reason'
  | 'ductHeightM'
  | 'interval90M'
  | 'misfitDb'
  | 'trackedHeightM'
  | 'simulated'
> &
  Partial<Pick<Scan, 'trackedInterval90M'>> & { position?: Position | undefined };

/** The scan that the brief is about: the last that gave a height or, if none did, the last. */
export interface Evidence {
  result: ScanResult;
  position?: Position | undefined;
  /** As the retrieval used it. */
  weather?: Weather | undefined;
}

export interface ReportSource {
  name: string;
  /** Null for a live feed. */
  sha256: string | null;
}

export interface ReportInput {
  title?: string | undefined;
  notes?: string | undefined;
  sources: ReportSource[];
  /** In time order. */
  scans: ReportScan[];
  evidence: Evidence;
  options?: RetrievalOptions | undefined;
  radarName?: string | undefined;
  budget?: PowerBudget | undefined;
  /** The default targets when absent. */
  targets?: Target[] | undefined;
  /** From the readers. Those marked as assumed are listed with the assumptions. */
  warnings?: Warning[] | undefined;
  /** Of the pages; CSV and JSON keep kilometres. 'km' by default. */
  rangeUnit?: 'km' | 'NM' | undefined;
  /** Now, by default. */
  createdAt?: string | undefined;
}

/** The part of a Workbench that a report needs. */
export interface CoverageSolver {
  coverage(request: CoverageRequest, job?: Job): Promise<Coverage>;
  picture(request: PictureRequest, job?: Job): Promise<CoveragePicture>;
}
