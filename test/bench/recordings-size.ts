// The peak memory of `ductwatch retrieve`, threads included, over a gigabyte in each streamed form.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulateSweep } from '../../core/clutter/simulator.ts';
import { writeWhole } from '../../core/node/recordings/index.ts';
import { Cat240Encoder } from '../../core/recordings/asterix/encode.ts';
import { clutterCsvHeader, clutterCsvRows } from '../../core/recordings/table/write.ts';
import { DUCT, fullSweep, PERIOD_S, timeOfTurn } from './recordings-support.ts';
import { measureRetrieve, report } from './support.ts';

const GIGABYTE = 2 ** 30;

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
    const { megabytes, timeMs, scans } = measureRetrieve(
      folder,
      path,
      '--no-cache',
      '--threads',
      '2',
    );
    report(
      `Retrieval over ${(statSync(path).size / 1e9).toFixed(2)} GB of ${name}`,
      `${megabytes.toFixed(0)} MB at most, ${scans} of ${turns} scans in ${(timeMs / 1000).toFixed(0)} s`,
      'under 500 MB',
      megabytes < 500 && scans === turns,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
