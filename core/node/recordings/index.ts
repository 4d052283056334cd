export { type Inspection, inspectRecording } from './inspect.ts';
export { hashSources, sourceName } from './paths.ts';
export { openRecordings } from './session.ts';
export { previewTable, readSounding, writeClutterCsv, writeWhole } from './tables.ts';
