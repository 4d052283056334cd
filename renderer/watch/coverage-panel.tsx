import { memo, useMemo } from 'react';
import { CoverageChart } from '../charts/coverage-chart.tsx';
import { reachInDuct, targetName } from '../coverage/reach.ts';
import { useScale } from '../coverage/scale.ts';
import { standingOf, useApp, useRangeUnit } from '../state/app.ts';
import { useAnswer } from '../state/use-answer.ts';
import { Panel } from '../widgets/panel.tsx';
import { Failed, Working } from '../widgets/states.tsx';
import { Verdict } from '../widgets/verdict.tsx';
import { NoHeight } from './no-height.tsx';
import { useOutlook } from './use-outlook.ts';

export const CoveragePanel = memo(function CoveragePanel() {
  const standing = useApp((app) => app.frame && standingOf(app, app.frame.result.scan));
  const unusable = useApp((app) => app.frame?.result.scan.ductHeightM === null);
  const known = useOutlook();
  const found = known?.found;
  const scale = useScale(known?.found, useRangeUnit());
  const { value: picture, failure } = useAnswer(
    'coverage.picture',
    known &&
      scale && {
        slot: 'watch',
        request: { ...known.outlook.conditions, ...scale, target: known.found.target },
      },
  );
  const reach = useMemo(() => (found ? reachInDuct(found) : null), [found]);

  const body = () => {
    if (unusable) return <NoHeight />;
    if (failure) return <Failed title="No coverage picture">{failure}</Failed>;
    if (!picture) return <Working label="Computing the coverage" />;
    const label = 'Probability of detection by range and height';
    return <CoverageChart label={label} picture={picture} quantity="detection" reach={reach} />;
  };
  return (
    <Panel
      className="area-coverage"
      title="Coverage"
      term="coverage"
      detail={found && targetName(found.target)}
      tools={known && standing && standing !== 'ok' && <Verdict status={standing} />}
      chart={picture !== null && !unusable}
    >
      {body()}
    </Panel>
  );
});
