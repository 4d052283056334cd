import { Ban, SlidersHorizontal, Table } from 'lucide-react';
import { memo } from 'react';
import type { ScanResult } from '../../core/retrieval/types.ts';
import type { Frame } from '../../electron/protocol/watch.ts';
import { ClutterChart } from '../charts/clutter-chart.tsx';
import { PosteriorChart } from '../charts/posterior-chart.tsx';
import { ProfileChart } from '../charts/profile-chart.tsx';
import { act } from '../state/act.ts';
import { useApp } from '../state/app.ts';
import { openDialog } from '../state/view.ts';
import * as format from '../text/format.ts';
import { IconButton } from '../widgets/button.tsx';
import { Term } from '../widgets/hint.tsx';
import { Panel } from '../widgets/panel.tsx';
import { Empty } from '../widgets/states.tsx';

export const ClutterPanel = memo(function ClutterPanel({ frame }: { frame: Frame }) {
  const { fit, scan } = frame.result;
  const automatic = useApp((app) => app.watch?.options.sector === undefined);
  const used = scan.sectors?.filter((sector) => sector.used).length ?? 0;
  const detail = (
    <>
      {fit.sector && format.sector(fit.sector)}
      {automatic && used > 1 && ` (1 of ${used} used)`}
      {fit.sector && scan.misfitDb !== null && ' · '}
      {scan.misfitDb !== null && (
        <>
          <Term of="misfit">misfit</Term> {format.fixed(scan.misfitDb, 1)} dB
        </>
      )}
    </>
  );
  const settings = (
    <IconButton
      icon={SlidersHorizontal}
      label="Retrieval settings"
      onClick={() => openDialog('retrieval')}
    />
  );
  return (
    <Panel
      className="area-clutter"
      title="Sea clutter"
      term="clutter"
      detail={detail}
      tools={settings}
      chart={{ frame }}
    >
      {fit.powerDb.some((power) => power !== null) ? (
        <ClutterChart fit={fit} unitOfPower={frame.uncalibrated ? 'counts' : 'dB'} />
      ) : (
        <Empty icon={Ban} title="No echo in this sector" />
      )}
    </Panel>
  );
});

export const ProfilePanel = memo(function ProfilePanel({ result }: { result: ScanResult }) {
  const known = result.mProfile !== null;
  const saveTable = (
    <IconButton
      icon={Table}
      label="Save the M profile as a table"
      onClick={() => act('export.mProfile')}
    />
  );
  return (
    <Panel
      className="area-profile"
      title="M profile"
      term="mProfile"
      tools={known && saveTable}
      chart={known}
    >
      {known ? (
        <ProfileChart result={result} topM={result.mProfile?.heightsM.at(-1) ?? 1} />
      ) : (
        <Empty icon={Ban} title="No profile" />
      )}
    </Panel>
  );
});

export const PosteriorPanel = memo(function PosteriorPanel({ result }: { result: ScanResult }) {
  const { posterior, scan } = result;
  return (
    <Panel className="area-posterior" title="Posterior" term="posterior" chart={posterior !== null}>
      {posterior ? (
        <PosteriorChart posterior={posterior} scan={scan} />
      ) : (
        <Empty icon={Ban} title="No posterior" />
      )}
    </Panel>
  );
});
