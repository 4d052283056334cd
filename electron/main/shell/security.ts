import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type Session, session, type WebPreferences } from 'electron';

/** The app answers this address itself; the name is reserved and exists on no network. */
export const APP_URL = 'https://ductwatch.invalid/';
const RENDERER_FOLDER = fileURLToPath(new URL('../../../renderer/', import.meta.url));

// The widgets lock scrolling with a <style> element. Scripts get no such leave.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export const SAFE_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  // The spelling checker fetches its dictionaries from the internet.
  spellcheck: false,
};

export function lockDown(): void {
  // Chromium may resolve no name. Live feeds use Node's own sockets, in the engine.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Gives a session's pages what `read` finds under APP_URL, and nothing else at all. */
export function serveOnly(
  browsing: Session,
  read: (path: string) => Promise<string | Uint8Array | null>,
): void {
  browsing.setSpellCheckerLanguages([]);
  browsing.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  browsing.setPermissionCheckHandler(() => false);
  browsing.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(APP_URL) && !/^(data|blob|devtools):/.test(url) }),
  );
  browsing.protocol.handle('https', async ({ url }) => {
    const path = new URL(url).pathname;
    const type = MEDIA_TYPES[extname(path)];
    const body = type ? await read(path) : null;
    if (body === null) return new Response(null, { status: 404 });
    return new Response(body, {
      headers: { 'content-type': type, 'content-security-policy': POLICY },
    });
  });
}

export function serveRenderer(): void {
  // URL has already resolved any "..", and the path is never percent-decoded.
  serveOnly(session.defaultSession, (path) =>
    readFile(join(RENDERER_FOLDER, path)).catch(() => null),
  );
}
