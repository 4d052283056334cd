import { useDeferredValue, useEffect } from 'react';
import { act } from '../state/act.ts';
import { useApp } from '../state/app.ts';

/** Asks for the next scan once this one is on the screen, so that scans never queue up. */
export function FramePacer() {
  // The charts draw deferred values too, and are committed together with this one.
  const frame = useDeferredValue(useApp((app) => app.frame));
  useEffect(() => {
    if (!frame) return;
    const request = requestAnimationFrame(() => act('watch.drawn'));
    return () => cancelAnimationFrame(request);
  }, [frame]);
  return null;
}
