// Runs a command, under Xvfb where there is no display.
import { spawnSync } from 'node:child_process';
import { hasDisplay } from './runtime.ts';

const xvfb = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1200x24'];
const [command, ...args] = [...(hasDisplay ? [] : xvfb), ...process.argv.slice(2)];
const { status, error } = spawnSync(command, args, {
  stdio: 'inherit',
  shell: process.platform === 'win32',
});
if (error) console.error(`${command} could not be run (${error.message}); install it first.`);
process.exit(status ?? 1);
