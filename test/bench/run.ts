// Runs each benchmark in a process of its own. Arguments pick some by the start of their names.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
const names = readdirSync(import.meta.dirname).filter(
  (name) =>
    !/^run|support/.test(name) &&
    (wanted.length === 0 || wanted.some((start) => name.startsWith(start))),
);

console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of names) {
  console.log(`\n${name}`);
  const script = join(import.meta.dirname, name);
  const display = name.startsWith('window')
    ? [join(import.meta.dirname, '../../build/with-display.ts'), 'node']
    : [];
  const { status } = spawnSync(process.execPath, [...display, script], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
