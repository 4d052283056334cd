import { useApp, useWatchedIndex } from '../state/app.ts';

/** The outlook for the watched target. None for a scan with no height, whatever came before it. */
export function useOutlook() {
  const outlook = useApp((app) =>
    app.frame?.result.scan.ductHeightM == null ? null : app.outlook,
  );
  const watched = useWatchedIndex();
  const found = outlook?.coverage.targets[watched];
  return outlook && found ? { outlook, found } : null;
}
