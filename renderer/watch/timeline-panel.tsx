import { memo, useMemo } from 'react';
import { Plot } from '../charts/plot.tsx';
import { trackOf } from '../charts/track.ts';
import { useApp } from '../state/app.ts';
import { useTheme } from '../theme/theme.tsx';
import { Panel } from '../widgets/panel.tsx';
import { seek, Transport } from './transport.tsx';

export function TrackChart() {
  const { colours } = useTheme();
  const timeline = useApp((app) => app.timeline);
  const index = useApp((app) => app.frame?.index ?? 0);
  const track = useMemo(
    () => (timeline?.points.length ? trackOf(timeline.points, colours) : null),
    [timeline, colours],
  );
  if (!track) return null;
  return (
    <div className="track">
      <Plot
        {...track}
        label="Duct height over time"
        playhead={track.placeOf(index)}
        onPick={(place) => seek(track.indexAt(place))}
      />
    </div>
  );
}

export const TimelinePanel = memo(function TimelinePanel() {
  return (
    <Panel className="area-timeline" title="Timeline" term="track" chart>
      <Transport />
      <TrackChart />
    </Panel>
  );
});
