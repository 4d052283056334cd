import type { Scan } from '../../core/retrieval/types.ts';
import type { Frame } from '../../electron/protocol/watch.ts';
import { currencyOf, useApp, useRangeUnit } from '../state/app.ts';
import { openDialog } from '../state/view.ts';
import * as format from '../text/format.ts';
import { GLOSSARY } from '../text/glossary.ts';
import { Fact, Facts } from '../widgets/facts.tsx';
import { Hint, Term } from '../widgets/hint.tsx';
import { useNow } from '../widgets/use-now.ts';
import { Verdict } from '../widgets/verdict.tsx';

function Silence() {
  const lastScanMs = useApp((app) => app.feed?.lastScanMs);
  const nowMs = useNow();
  const age = format.duration(Math.max(0, nowMs - (lastScanMs ?? nowMs)) / 1000);
  return <>No scan for {age}. This is the last one received; do not rely on it.</>;
}

function remarkOn(scan: Scan): string {
  if (scan.reason) return scan.reason;
  const used = scan.sectors?.filter((sector) => sector.used).length ?? 0;
  const where = used > 1 ? ` in ${used} sectors` : '';
  return `The sea clutter${where} fits an evaporation duct of this height.`;
}

function WeatherOpinion({ opinion }: { opinion: Scan['secondOpinion'] }) {
  if (!opinion) {
    return (
      <button
        type="button"
        className="link"
        aria-label="Enter the weather"
        onClick={() => openDialog('retrieval')}
      >
        Enter
      </button>
    );
  }
  return (
    <Hint text={opinion.caution ?? `From the ship’s weather, in ${opinion.stability} air.`}>
      <span>
        {format.height(opinion.ductHeightM)}
        {opinion.caution && <span className="cautioned"> ?</span>}
      </span>
    </Hint>
  );
}

export function HeightCard({ frame }: { frame: Frame }) {
  const { scan } = frame.result;
  const unit = useRangeUnit();
  const currency = useApp(currencyOf);
  const standing = currency === 'stale' ? 'stale' : scan.status;
  return (
    <div className="card height-card" data-standing={standing}>
      <div className="card-head">
        <h2 className="caption">
          <Term of="duct" />
        </h2>
        {scan.simulated && <span className="tag">Simulated</span>}
        <Facts>
          <Fact name={<Term of="track" />}>
            {scan.trackedHeightM !== null && frame.index > 0 && format.height(scan.trackedHeightM)}
          </Fact>
          <Fact name={<Term of="secondOpinion">Weather</Term>}>
            <WeatherOpinion opinion={scan.secondOpinion} />
          </Fact>
        </Facts>
      </div>
      <div
        className="reading"
        role="status"
        aria-label="Duct height"
        aria-live={currency === 'live' ? 'off' : 'polite'}
      >
        {scan.ductHeightM === null ? (
          <span className="figure none">Cannot tell</span>
        ) : (
          <span className="figure">
            {format.fixed(scan.ductHeightM, 1)}
            <small> m</small>
          </span>
        )}{' '}
        <div className="trust">
          <Hint text={GLOSSARY[standing === 'stale' ? 'stale' : 'verdict'][1]}>
            <span>
              <Verdict status={standing} />
            </span>
          </Hint>{' '}
          <Facts>
            <Fact name={<Term of="interval">90 %</Term>}>
              {scan.interval90M && format.heightSpan(scan.interval90M)}
            </Fact>
            <Fact name={<Term of="secondSolution">Or</Term>}>
              {scan.secondSolutionM !== null && format.height(scan.secondSolutionM)}
            </Fact>
          </Facts>
        </div>
      </div>
      <p className="remark">
        {currency === 'earlier' && <span className="tag earlier">Earlier scan</span>}{' '}
        {standing === 'stale' ? <Silence /> : format.withRangesIn(remarkOn(scan), unit)}
      </p>
    </div>
  );
}
