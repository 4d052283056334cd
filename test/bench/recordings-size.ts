// The peak memory of `ductwatch retrieve`, threads included, over a gigabyte in each streamed form.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulateSweep } from '../../core/clutter/simulator.ts';
import { writeWhole } from '../../core/node/recordings/index.ts';
import { Cat240Encoder } from '../../core/recordings/asterix/encode.ts';
import { clutterCsvHeader, clutterCsvRows } from '../../core/recordings/table/write.ts';
import { report } from './core-support.ts';
import { DUCT, fullSweep, PERIOD_S, timeOfTurn } from './recordings-support.ts';

const GIGABYTE = 2 ** 30;
const CLI = join(import.meta.dirname, '../../dist/cli/main.js');
const SAY_PEAK = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

function videoWriter() {
  const [sweep, encoder] = [fullSweep(), new Cat240Encoder()];
  return (turn: number) => {
    const datagrams = encoder.encode({ ...sweep, time: timeOfTurn(turn) }, PERIOD_S * 1000);
    return Buffer.concat(Array.from(datagrams, ({ bytes }) => bytes));
  };
}

function tableWriter() {
  const sweep = simulateSweep({ ...DUCT, rays: 360, gates: 400, gateSpacingM: 125 });
  const rows = [...clutterCsvRows({ ...sweep, time: 'TIME' }, 0)].join('');
  return (turn: number) =>
    Buffer.from(
      (turn === 0 ? clutterCsvHeader(sweep) : '') + rows.replaceAll('TIME', timeOfTurn(turn)),
    );
}

const folder = mkdtempSync(join(tmpdir(), 'ductwatch-'));
try {
  for (const [name, writer] of Object.entries({ CAT240: videoWriter, CSV: tableWriter })) {
    const path = join(folder, 'recording');
    const bytesOf = writer();
    let turns = 0;
    const pieces = function* () {
      for (let total = 0; total < GIGABYTE; ) {
        const bytes = bytesOf(turns++);
        total += bytes.length;
        yield bytes;
      }
    };
    await writeWhole(path, pieces());
    const startMs = performance.now();
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [
        '--import',
        `data:text/javascript,${SAY_PEAK}`,
        CLI,
        'retrieve',
        path,
        '--json',
        '--no-cache',
        '--threads',
        '2',
      ],
      { encoding: 'utf8', maxBuffer: GIGABYTE },
    );
    if (status !== 0) throw new Error(stderr);
    const seconds = (performance.now() - startMs) / 1000;
    const peakMb = (Math.max(...stderr.trim().split('\n').map(Number)) * 1024) / 1e6;
    const scans = JSON.parse(stdout).scans.length;
    report(
      `Retrieval over ${(statSync(path).size / 1e9).toFixed(2)} GB of ${name}`,
      `${peakMb.toFixed(0)} MB at most, ${scans} of ${turns} scans in ${seconds.toFixed(0)} s`,
      'under 500 MB',
      peakMb < 500 && scans === turns,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
