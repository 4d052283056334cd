import { useEffect } from 'react';
import { act } from '../state/act.ts';
import { useApp } from '../state/app.ts';
import { inTurn } from '../state/turns.ts';

/** Asks for the next scan once this one's charts are drawn, so that scans never queue up. */
export function FramePacer() {
  const frame = useApp((app) => app.frame);
  useEffect(() => (frame ? inTurn(() => act('watch.drawn')) : undefined), [frame]);
  return null;
}
