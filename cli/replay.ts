import type { Command } from 'commander';
import type { Job } from '../core/base/job.ts';
import { between, PAPER_RADAR, resolveRadar } from '../core/base/radar.ts';
import type { SweepSource } from '../core/base/sweep.ts';
import { DEFAULT_PERIOD_S, replay } from '../core/node/live/replay.ts';
import { openRecordings } from '../core/node/recordings/index.ts';
import type { Workbench } from '../core/node/workbench.ts';
import { DEFAULT_VIDEO_PORT, LOOPBACK } from '../core/recordings/feed.ts';
import { counted } from '../core/recordings/recording.ts';
import { addressOption, portOption } from './feed-options.ts';
import {
  addOptionGroup,
  addRadarOptions,
  numberOption,
  type RadarFlags,
  radarFrom,
  seedOption,
  wholeNumber,
} from './options.ts';
import { JSON_HELP, printJson, warn, withWorkbench } from './output.ts';
import { addSourceOptions, readOptionsFrom, type SourceFlags } from './source-options.ts';

interface ReplayFlags extends RadarFlags, SourceFlags {
  address: string;
  port: number;
  interface?: string;
  periodS: number;
  scans?: number;
  loop?: boolean;
  ductHeightM?: number;
  rays: number;
  gates?: number;
  gateSpacingM?: number;
  seed?: number;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('replay')
    .description('send recordings, or the simulator, as ASTERIX CAT240 over UDP')
    .argument('[files...]', 'recordings, or folders of them')
    .addOption(
      addressOption('--address <ip>', 'where to send: a computer or a multicast group').default(
        LOOPBACK,
      ),
    )
    .addOption(portOption('--port <n>', 'UDP port').default(DEFAULT_VIDEO_PORT))
    .addOption(addressOption('--interface <ip>', "this computer's address to send from"))
    .addOption(
      numberOption('--period-s <s>', 'time of one turn', between(0.01, 3600, 's')).default(
        DEFAULT_PERIOD_S,
      ),
    )
    .addOption(numberOption('--scans <n>', 'stop after this many', wholeNumber(1, 1e9)))
    .option('--loop', 'start the recordings again when they end')
    .option('--json', JSON_HELP);
  addOptionGroup(command, 'Simulator (in place of files):', [
    numberOption('--duct-height-m <m>', 'the true height', between(0, 100, 'm')),
    numberOption('--rays <n>', 'rays to a turn', wholeNumber(1, 8192)).default(360),
    numberOption('--gates <n>', 'gates to a ray (default: 200)', wholeNumber(8, 8192)),
    numberOption('--gate-spacing-m <m>', 'default: 250', between(1, 5000, 'm')),
    seedOption(),
  ]);
  addSourceOptions(addRadarOptions(command)).action(send);
}

function simulated(
  ductHeightM: number,
  flags: ReplayFlags,
  bench: Workbench,
  job: Job,
): SweepSource {
  const given = radarFrom(flags);
  const unnamed = given.frequencyGHz === undefined && given.antennaHeightM === undefined;
  const { radar, assumptions } = resolveRadar([unnamed ? PAPER_RADAR : {}, given]);
  for (const assumption of assumptions) warn(assumption);
  const { rays, gates, gateSpacingM, seed, windMs: windSpeedMs, periodS: scanIntervalS } = flags;
  const timing = {
    scans: flags.scans ?? Number.POSITIVE_INFINITY,
    startTime: new Date().toISOString(),
    scanIntervalS,
  };
  return bench.simulate(
    { radar, ductHeightM, rays, gates, gateSpacingM, seed, windSpeedMs, ...timing },
    job,
  );
}

async function* recorded(files: string[], flags: ReplayFlags, job: Job): SweepSource {
  const radar = radarFrom(flags);
  const wind = flags.windMs !== undefined && { weather: { windSpeedMs: flags.windMs } };
  let left = flags.scans ?? Number.POSITIVE_INFINITY;
  for (let pass = 0; pass === 0 || flags.loop; pass++) {
    for await (const event of openRecordings(files, readOptionsFrom(flags), job)) {
      if (event.type === 'warning') {
        if (pass === 0) yield event;
        continue;
      }
      yield {
        type: 'sweep',
        sweep: { ...event.sweep, ...wind, radar: { ...event.sweep.radar, ...radar } },
      };
      if (--left === 0) return;
    }
  }
}

async function send(files: string[], flags: ReplayFlags, command: Command): Promise<void> {
  const { address, port, periodS, ductHeightM } = flags;
  if (files.length > 0 === (ductHeightM !== undefined)) {
    command.error('Give either recordings to replay, or --duct-height-m for the simulator.');
  }
  const sent = await withWorkbench({ threads: 1 }, (bench, { signal }) => {
    const source =
      ductHeightM === undefined
        ? recorded(files, flags, { signal })
        : simulated(ductHeightM, flags, bench, { signal });
    let announced = false;
    return replay(source, {
      address,
      port,
      periodS,
      signal,
      interfaceAddress: flags.interface,
      onWarning: warn,
      onSweep(sweep) {
        if (!announced)
          warn(
            `Sending ${sweep.simulated ? 'SIMULATED' : 'recorded'} video to ${address}:${port}, a turn every ${periodS} s. Ctrl+C stops it.`,
          );
        announced = true;
      },
    });
  });
  if (flags.json) printJson({ address, port, scans: sent.sweeps, messages: sent.messages });
  else console.log(`Sent ${counted(sent.sweeps, 'scan')} in ${counted(sent.messages, 'message')}.`);
}
