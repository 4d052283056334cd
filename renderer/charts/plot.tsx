import { memo, type ReactNode, useId, useMemo } from 'react';
import { CartesianGrid, ComposedChart, XAxis, YAxis } from 'recharts';
import { clamp } from '../../core/base/numeric.ts';
import * as format from '../text/format.ts';
import { useTheme } from '../theme/theme.tsx';
import { type Frame, frameFor } from './frame.ts';
import { Legend } from './legend.tsx';
import { type CursorProps, PlotCursor } from './plot-cursor.tsx';
import { PlotSeries } from './plot-series.tsx';
import type { Axis, Series } from './series.ts';
import { roundTicks, timeTicks } from './ticks.ts';
import { useSize } from './use-size.ts';

/** Keep `x`, `y` and `series` memoised: the chart is redrawn whenever one of them is new. */
export interface Drawing {
  x: Axis;
  y: Axis;
  series: Series[];
}

interface PlotProps extends Drawing, CursorProps {
  /** Fills the data area, beneath the lines. */
  underlay?: ReactNode;
  /** The key to the underlay's colours. */
  scale?: ReactNode;
  /** A line across the plot that can move without the chart being redrawn. */
  playhead?: number | undefined;
}

function ticksOf(axis: Axis, lengthRem: number, spacingRem: number) {
  if (axis.kind === 'time') {
    const { ticks, text } = timeTicks(axis.domain, lengthRem / 7);
    // A date is too wide to be centred on the plot's right edge.
    const [from, to] = axis.domain;
    const fits = (time: number) =>
      ((to - time) / (to - from)) * lengthRem > text(time).length / 4 - 0.9;
    return { ticks: ticks.filter(fits), tickFormatter: text };
  }
  if (axis.kind === 'bearing') {
    const ticks = lengthRem > 30 ? [0, 45, 90, 135, 180, 225, 270, 315] : [0, 90, 180, 270];
    return { ticks, tickFormatter: format.bearing };
  }
  const ticks = roundTicks(axis.domain, clamp(lengthRem / spacingRem, 3, 10));
  const decimals = Math.max(0, ...ticks.map((tick) => String(tick).split('.')[1]?.length ?? 0));
  return {
    ticks: axis.kind === 'whole' ? ticks.filter(Number.isInteger) : ticks,
    tickFormatter: (value: number) => format.fixed(value, axis.kind === 'whole' ? 0 : decimals),
  };
}

const Chart = memo(function Chart(props: Drawing & { frame: Frame; grid: boolean }) {
  const { x, y, series, frame, grid } = props;
  const { colours, remPx } = useTheme();
  const clipId = useId();
  const { left, top, right, bottom, width, height } = frame;
  const text = { fill: colours.muted, fontSize: remPx * 0.8 };
  const axis = {
    type: 'number',
    allowDataOverflow: true,
    interval: 0,
    stroke: colours.edge,
    tickSize: remPx * 0.25,
  } as const;
  const across = ticksOf(x, width / remPx, 3.2);
  const up = ticksOf(y, height / remPx, 1.7);
  const bleed = remPx * 0.3;
  return (
    <ComposedChart
      width={left + width + right}
      height={top + height + bottom}
      margin={{ top, right, left: 0, bottom: 0 }}
      accessibilityLayer={false}
    >
      <clipPath id={clipId}>
        <rect x={left} y={top - bleed} width={width + bleed} height={height + bleed} />
      </clipPath>
      {grid && (
        <CartesianGrid
          stroke={colours.line}
          strokeOpacity={0.7}
          verticalPoints={across.ticks.map(frame.pixelX)}
          horizontalPoints={up.ticks.map(frame.pixelY)}
          syncWithTicks
        />
      )}
      <XAxis {...axis} {...across} dataKey="x" domain={x.domain} height={bottom} tick={text} />
      <YAxis {...axis} {...up} domain={y.domain} width={left} tick={text} />
      <text
        {...text}
        transform={`translate(${remPx * 1.15} ${top + height / 2}) rotate(-90)`}
        textAnchor="middle"
      >
        {y.label}
      </text>
      {series.map((one, index) => (
        <PlotSeries
          key={index}
          series={one}
          frame={frame}
          remPx={remPx}
          clipPath={`url(#${clipId})`}
        />
      ))}
    </ComposedChart>
  );
});

/** Every chart with two axes. It fills the room that it is given. */
export function Plot({ x, y, series, underlay, scale, playhead, ...cursor }: PlotProps) {
  const { remPx } = useTheme();
  const [ref, size] = useSize();
  const frame = useMemo(() => size && frameFor(size, x, y, remPx), [size, x, y, remPx]);
  const area = frame && {
    left: frame.left,
    top: frame.top,
    width: frame.width,
    height: frame.height,
  };
  return (
    <>
      <div className="plot" ref={ref}>
        {frame && area && (
          <>
            {underlay && <div style={area}>{underlay}</div>}
            <div aria-hidden>
              <Chart x={x} y={y} series={series} frame={frame} grid={!underlay} />
            </div>
            {playhead !== undefined && (
              <div
                className="playhead"
                style={{ ...area, left: frame.pixelX(playhead), width: 2 }}
              />
            )}
            <PlotCursor {...cursor} frame={frame} x={x} y={y} />
          </>
        )}
      </div>
      <div className="chart-foot">
        <Legend series={series} />
        {scale}
        <span className="axis-name">{x.label}</span>
      </div>
    </>
  );
}
