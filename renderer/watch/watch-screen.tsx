import './watch.css';
import { WaitingForFeed } from '../sources/feed-status.tsx';
import { Start } from '../sources/start.tsx';
import { act } from '../state/act.ts';
import { useApp } from '../state/app.ts';
import { Button } from '../widgets/button.tsx';
import { Working } from '../widgets/states.tsx';
import { CoveragePanel } from './coverage-panel.tsx';
import { ClutterPanel, PosteriorPanel, ProfilePanel } from './evidence.tsx';
import { HeightCard } from './height-card.tsx';
import { PlanPanel } from './plan-panel.tsx';
import { RangeCard } from './range-card.tsx';
import { TimelinePanel } from './timeline-panel.tsx';

function BeforeFirstScan() {
  const feed = useApp((app) => app.feed);
  const task = useApp((app) => app.tasks.find(({ kind }) => kind === 'read' || kind === 'rerun'));
  if (feed) return <WaitingForFeed feed={feed} />;
  if (!task) return <Start />;
  const cancel = <Button onClick={() => act('task.cancel', { id: task.id })}>Cancel</Button>;
  return <Working label={task.label} fraction={task.fraction} actions={cancel} />;
}

export function WatchScreen() {
  const frame = useApp((app) => app.frame);
  const several = useApp(
    ({ watch }) => watch !== null && (watch.scans > 1 || watch.kind !== 'file'),
  );
  if (!frame) return <BeforeFirstScan />;
  return (
    <div className="screen watch" data-bearings={frame.hasBearings} data-timeline={several}>
      <div className="headline">
        <HeightCard frame={frame} />
        <RangeCard scan={frame.result.scan} />
      </div>
      {frame.hasBearings && <PlanPanel key={frame.sessionId} frame={frame} />}
      <ClutterPanel frame={frame} />
      <ProfilePanel result={frame.result} />
      <CoveragePanel />
      <PosteriorPanel result={frame.result} />
      {several && <TimelinePanel />}
    </div>
  );
}
