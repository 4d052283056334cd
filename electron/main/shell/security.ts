import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, protocol, type Session, session, type WebPreferences } from 'electron';

export const APP_URL = 'app://ductwatch/';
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

/** Call it before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true } },
  ]);
  // Chromium may resolve no name. Live feeds use Node's own sockets, in the engine.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', isolate);
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

function isolate(browsing: Session): void {
  browsing.setSpellCheckerLanguages([]);
  browsing.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  browsing.setPermissionCheckHandler(() => false);
  browsing.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !/^(app|data|blob|devtools):/.test(url) }),
  );
}

/** Serves the built window, and nothing else on the disk. */
export function serveRenderer(): void {
  session.defaultSession.protocol.handle('app', async ({ url }) => {
    // URL has already resolved any "..", and the path is never percent-decoded.
    const path = join(RENDERER_FOLDER, new URL(url).pathname);
    const type = MEDIA_TYPES[extname(path)];
    const body = type && url.startsWith(APP_URL) ? await readFile(path).catch(() => null) : null;
    if (!body) return new Response(null, { status: 404 });
    return new Response(body, {
      headers: { 'content-type': type, 'content-security-policy': POLICY },
    });
  });
}
