import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BrowserWindow, screen } from 'electron';
import { z } from 'zod';
import type { Settings } from '../../protocol/settings.ts';
import { APP_URL, SAFE_PREFERENCES } from './security.ts';

/** Painted before the page is, so that no white flash spoils the bridge's night vision. */
export const BACKGROUNDS: Record<Settings['palette'], string> = {
  day: '#f7f7f7',
  dusk: '#1f1f1f',
  night: '#000000',
};

const placementSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  maximized: z.boolean(),
  fullScreen: z.boolean(),
});
type Placement = z.infer<typeof placementSchema>;

/** Null when there is none, or when it was on a screen that is gone. */
function readPlacement(path: string): Placement | null {
  try {
    const placement = placementSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
    const { x, y, width } = placement.bounds;
    const area = screen.getDisplayMatching(placement.bounds).workArea;
    const overlap = Math.min(x + width, area.x + area.width) - Math.max(x, area.x);
    const reachable = overlap > 100 && y > area.y - 50 && y < area.y + area.height - 50;
    return reachable ? placement : null;
  } catch {
    return null;
  }
}

function writePlacement(path: string, window: BrowserWindow): void {
  const placement: Placement = {
    bounds: window.getNormalBounds(),
    maximized: window.isMaximized(),
    fullScreen: window.isFullScreen(),
  };
  try {
    writeFileSync(path, JSON.stringify(placement));
  } catch {
    // A full disk must not keep the window from closing.
  }
}

export function openWindow(placementPath: string, palette: Settings['palette']): BrowserWindow {
  const placement = readPlacement(placementPath);
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Ductwatch',
    width: Math.min(1500, room.width),
    height: Math.min(920, room.height),
    ...placement?.bounds,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: BACKGROUNDS[palette],
    webPreferences: {
      ...SAFE_PREFERENCES,
      preload: fileURLToPath(new URL('../../preload/index.cjs', import.meta.url)),
    },
  });
  if (placement?.maximized) window.maximize();
  if (placement?.fullScreen) window.setFullScreen(true);
  window.on('close', () => writePlacement(placementPath, window));
  void window.loadURL(`${APP_URL}index.html`);
  return window;
}

/** Reloads a crashed page, a little later each time in case it crashes as it loads. */
export function reloadOnCrash(window: BrowserWindow, report: (reason: string) => void): void {
  let crashesMs: number[] = [];
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    report(reason);
    crashesMs = [...crashesMs.filter((timeMs) => timeMs > Date.now() - 60_000), Date.now()];
    setTimeout(() => window.isDestroyed() || window.reload(), 200 * crashesMs.length ** 2);
  });
}
