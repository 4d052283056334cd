import type { ReactNode } from 'react';
import { useInTurn } from '../state/turns.ts';

/** Puts its children on the screen in a turn of their own, and from then on at once. */
export function InTurn({ children }: { children: ReactNode }) {
  return useInTurn(true) && children;
}
