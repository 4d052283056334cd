// The library's Node half: files, threads and the replica cache. See docs/command-line.md.

export { openFeed, replay } from './live/index.ts';
export {
  type Inspection,
  inspectRecording,
  openRecordings,
  readSounding,
  writeClutterCsv,
} from './recordings/index.ts';
export { openWorkbench, type Workbench, type WorkbenchOptions } from './workbench.ts';
