import { spawnSync } from 'node:child_process';

export const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium refuses to start as root with its process sandbox on. */
export const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** The Electron executable, downloaded if need be; null when it cannot be had. */
export function findElectron(): string | null {
  // In a child, because a failed download prints a stack trace.
  const found = spawnSync(process.execPath, ['-p', 'require("electron")'], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
    timeout: 600_000,
  });
  return found.status === 0 ? (found.stdout.trim().split('\n').at(-1) ?? null) : null;
}
