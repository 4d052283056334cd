import { ChartSpline } from 'lucide-react';
import { useMemo } from 'react';
import type { HistoryFilter, TrendPoint } from '../../electron/protocol/history.ts';
import { type Drawing, Plot } from '../charts/plot.tsx';
import { nearestIndex, type Series } from '../charts/series.ts';
import { roundDomain } from '../charts/ticks.ts';
import { useAnswer } from '../state/use-answer.ts';
import * as format from '../text/format.ts';
import { useTheme } from '../theme/theme.tsx';
import { Panel } from '../widgets/panel.tsx';
import { Empty, Failed, Working } from '../widgets/states.tsx';

const LEAST_MARGIN_MS = 60_000;

function TrendChart({
  points,
  onPick,
}: {
  points: TrendPoint[];
  onPick: (sessionId: number) => void;
}) {
  const { colours } = useTheme();
  const times = useMemo(() => points.map(({ timeMs }) => timeMs), [points]);
  const drawing = useMemo((): Drawing => {
    const [first, last] = [Math.min(...times), Math.max(...times)];
    const margin = Math.max(LEAST_MARGIN_MS, 0.03 * (last - first));
    const spreads = points.flatMap(({ timeMs: x, heightRangeM: [low, high] }) => [
      { x, y: low },
      { x, y: high },
      { x, y: null },
    ]);
    const means = (simulated: boolean): Series[] => {
      const marks = points
        .filter((point) => point.simulated === simulated)
        .map((point) => ({ x: point.timeMs, y: point.meanHeightM }));
      const look = simulated
        ? ({ name: 'Simulated mean', shape: 'diamond', colour: colours.foreground } as const)
        : ({ name: 'Mean', shape: 'dot', colour: colours.accent } as const);
      return marks.length > 0
        ? [{ type: 'marks', points: marks, large: points.length < 60, ...look }]
        : [];
    };
    return {
      x: { label: 'Time (UTC)', kind: 'time', domain: [first - margin, last + margin] },
      y: {
        label: 'Duct height (m)',
        domain: roundDomain([0, ...points.map((point) => point.heightRangeM[1] + 1)], 10),
      },
      series: [
        {
          type: 'line',
          name: 'Least to greatest',
          colour: colours.edge,
          thin: true,
          points: spreads,
        },
        ...means(false),
        ...means(true),
      ],
    };
  }, [points, times, colours]);
  const readOut = (timeMs: number) => {
    const point = points[nearestIndex(times, timeMs)];
    const scans = format.counted(point.scans, point.simulated ? 'simulated scan' : 'scan');
    return `${format.dateMinute(point.timeMs)} UTC · ${format.height(point.meanHeightM)} · ${scans}`;
  };
  return (
    <Plot
      {...drawing}
      label="Duct height across sessions"
      readOut={readOut}
      onPick={(timeMs) => onPick(points[nearestIndex(times, timeMs)].sessionId)}
    />
  );
}

interface TrendPanelProps {
  filter: HistoryFilter;
  revision: number;
  onPick: (sessionId: number) => void;
}

export function TrendPanel({ filter, revision, onPick }: TrendPanelProps) {
  const { value, failure } = useAnswer('history.trend', filter, revision);
  const body = () => {
    if (failure) return <Failed title="No trend">{failure}</Failed>;
    if (!value) return <Working label="Reading the history" />;
    if (value.length === 0) return <Empty icon={ChartSpline} title="No duct heights to plot" />;
    return <TrendChart points={value} onPick={onPick} />;
  };
  return (
    <Panel
      title="Trend"
      className="area-trend"
      chart={!!value?.length && { caption: 'Duct height across the sessions in the history' }}
    >
      {body()}
    </Panel>
  );
}
