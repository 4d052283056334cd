import { FlaskConical, Play, Square } from 'lucide-react';
import { useState } from 'react';
import { type SimulatorOptions, simulatorSchema } from '../../electron/protocol/sources.ts';
import { ProfileSelect } from '../radars/profile-select.tsx';
import { act } from '../state/act.ts';
import { useApp } from '../state/app.ts';
import { closeDialog, showScreen } from '../state/view.ts';
import * as format from '../text/format.ts';
import { TrackChart } from '../watch/timeline-panel.tsx';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Fact, Facts } from '../widgets/facts.tsx';
import { SelectField, Slider } from '../widgets/fields.tsx';
import { Term } from '../widgets/hint.tsx';
import { Panel } from '../widgets/panel.tsx';
import { Callout, Empty } from '../widgets/states.tsx';
import { Verdict } from '../widgets/verdict.tsx';

const FIRST_OPTIONS: SimulatorOptions = { ductHeightM: 12, change: 'front', scanIntervalS: 2.5 };
const CHANGES = [
  { value: 'steady', label: 'Holds steady' },
  { value: 'drift', label: 'Drifts by a few metres' },
  { value: 'front', label: 'Jumps as fronts pass' },
] as const;

function useSimulator() {
  const running = useApp((app) => app.feed?.simulator != null);
  const liveFeed = useApp((app) => app.feed?.kind === 'live');
  const [options, setOptions] = useState(() =>
    simulatorSchema.parse(useApp.getState().feed?.simulator ?? FIRST_OPTIONS),
  );
  const change = (changes: Partial<SimulatorOptions>) => {
    const next = { ...options, ...changes };
    setOptions(next);
    if (running) act('live.simulate', next);
  };
  return { running, liveFeed, options, change, start: () => act('live.simulate', options) };
}

function Controls({ options, change, liveFeed }: ReturnType<typeof useSimulator>) {
  const { ductHeightM, windSpeedMs = 0, scanIntervalS = 2.5 } = options;
  return (
    <>
      {liveFeed && <Callout tone="caution">A live feed is being recorded; stop it first.</Callout>}
      <ProfileSelect
        none="Default: X band, 10 m high"
        value={options.profileId}
        onChange={(profileId) => change({ profileId })}
      />
      <Slider
        label="Duct height"
        value={ductHeightM}
        text={format.height(ductHeightM)}
        min={0}
        max={40}
        step={0.5}
        onChange={(ductHeightM) => change({ ductHeightM })}
      />
      <SelectField
        label="As time passes, the duct"
        value={options.change}
        choices={CHANGES}
        onChange={(how) => change({ change: how })}
      />
      <Slider
        label="Wind"
        value={windSpeedMs}
        text={`${windSpeedMs} m/s`}
        min={0}
        max={20}
        step={1}
        onChange={(windSpeedMs) => change({ windSpeedMs })}
      />
      <Slider
        label="Time between scans"
        value={scanIntervalS}
        text={`${format.fixed(scanIntervalS, 1)} s`}
        min={0.5}
        max={10}
        step={0.5}
        onChange={(scanIntervalS) => change({ scanIntervalS })}
      />
    </>
  );
}

const Stop = () => (
  <Button icon={Square} onClick={() => act('live.stop')}>
    Stop the simulator
  </Button>
);

function Score() {
  const trueHeightM = useApp((app) => app.feed?.simulator?.trueHeightM);
  const scan = useApp((app) => app.frame?.result.scan);
  return (
    <div className="score">
      <Facts>
        <Fact name="Simulated now">{format.height(trueHeightM)}</Fact>
        <Fact name="Retrieved">
          <span className="row">
            {format.height(scan?.ductHeightM)} {scan && <Verdict status={scan.status} />}
          </span>
        </Fact>
        <Fact name={<Term of="track" />}>{format.height(scan?.trackedHeightM)}</Fact>
      </Facts>
    </div>
  );
}

export function Simulator() {
  const simulator = useSimulator();
  return (
    <div className="beside">
      <Panel title="Truth and retrieval" chart={simulator.running}>
        {simulator.running ? (
          <>
            <Score />
            <TrackChart showTruth />
          </>
        ) : (
          <Empty icon={FlaskConical} title="The simulator is not running">
            It stands in for a live radar, with a duct that you control. Use it to learn the screens
            and try the alerts. All that it makes is marked as simulated.
          </Empty>
        )}
      </Panel>
      <Panel title="Simulator">
        <div className="scroll stack form">
          <Controls {...simulator} />
        </div>
        <div className="row panel-foot">
          {simulator.running ? (
            <Stop />
          ) : (
            <Button
              kind="primary"
              icon={Play}
              disabled={simulator.liveFeed}
              onClick={simulator.start}
            >
              Start the simulator
            </Button>
          )}
        </div>
      </Panel>
    </div>
  );
}

export function SimulatorDialog() {
  const simulator = useSimulator();
  const start = () => {
    closeDialog();
    showScreen('watch');
    simulator.start();
  };
  return (
    <Dialog
      title="Simulator"
      onClose={closeDialog}
      action={
        simulator.running
          ? undefined
          : { label: 'Start the simulator', run: start, disabled: simulator.liveFeed }
      }
      aside={simulator.running && <Stop />}
    >
      <Controls {...simulator} />
    </Dialog>
  );
}
