import { type ChildProcess, spawn } from 'node:child_process';
import { CLI } from '../../support/shared.ts';

/** Runs the built command line. */
export function ductwatch(...words: (string | number)[]): ChildProcess {
  return spawn(process.execPath, [CLI, ...words.map(String)], { stdio: 'ignore' });
}
