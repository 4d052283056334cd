import type { AppState } from '../../electron/protocol/state.ts';
import { useApp } from '../state/app.ts';
import { closeDialog } from '../state/view.ts';
import * as format from '../text/format.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { Fact, Facts } from '../widgets/facts.tsx';
import { Warnings } from '../widgets/warnings.tsx';

/** What went wrong with the source in view, and what was taken for granted about it. */
export function remarksOf({ warnings, frame, watch }: AppState) {
  const assumptions = new Set([
    ...warnings.filter(({ assumed }) => assumed).map(({ cause }) => cause),
    ...(frame?.result.assumptions ?? []),
    ...(watch?.budgetAssumption ? [watch.budgetAssumption] : []),
  ]);
  return { warnings: warnings.filter(({ assumed }) => !assumed), assumptions: [...assumptions] };
}

export function SourceDialog() {
  const app = useApp();
  const { watch, frame } = app;
  const { warnings, assumptions } = remarksOf(app);
  return (
    <Dialog title="About this source" size="medium" onClose={closeDialog}>
      <Facts>
        <Fact name="Source">{watch?.name}</Fact>
        <Fact name="Format">{watch?.format}</Fact>
        <Fact name="Field">{watch?.field}</Fact>
        <Fact name="Scans">{watch && format.count(watch.scans)}</Fact>
        <Fact name="Radar">{frame && format.radarSummary(frame.result.radar)}</Fact>
        <Fact name="Position">{frame?.position && format.position(frame.position)}</Fact>
        <Fact name="Heading">{frame?.headingDeg != null && format.bearing(frame.headingDeg)}</Fact>
      </Facts>
      <Warnings warnings={warnings} />
      {assumptions.length > 0 && <h3 className="caption">Assumptions</h3>}
      <ul className="bullets">
        {assumptions.map((assumption) => (
          <li key={assumption}>{assumption}</li>
        ))}
      </ul>
    </Dialog>
  );
}
