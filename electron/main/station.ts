import { VERSION } from '../../core/base/version.ts';
import { listInterfaces } from '../../core/node/live/interfaces.ts';
import { storeFault } from '../store/faults.ts';
import { purgeDeleted } from '../store/upkeep.ts';
import { acknowledge } from './alerts.ts';
import { analysisHandlers } from './analysis.ts';
import { Board } from './board.ts';
import { createDispatch, type Dispatch, type Handlers } from './dispatch.ts';
import { EngineHost, type EngineProcess } from './engine-host.ts';
import { exportHandlers } from './exports.ts';
import { DAY_MS, historyHandlers } from './history.ts';
import type { Log } from './log.ts';
import { changeSettings } from './preferences.ts';
import { profileHandlers } from './profiles.ts';
import type { Desktop, Folders, Services } from './services.ts';
import { abandonDamagedHistory, openHistory } from './vault.ts';
import { WatchDesk } from './watch-desk.ts';

const DAYS_TO_UNDO_DELETION = 7;

/** The whole app but for Electron. */
export interface Station {
  services: Services;
  desk: WatchDesk;
  handlers: Handlers;
  dispatch: Dispatch;
  close(): void;
}

function watchHandlers(services: Services, desk: WatchDesk) {
  const { board, desktop } = services;
  const chooseOne = async (...asked: Parameters<Desktop['chooseToOpen']>) =>
    (await desktop.chooseToOpen(...asked)).at(0) ?? null;
  return {
    'app.state': () => board.state,
    'settings.change': (change) => {
      changeSettings(services, change);
      if (change.targets) desk.outlook.refresh();
    },
    'task.cancel': ({ id }) => board.cancel(id),
    'notice.dismiss': ({ id }) => board.dismiss((notice) => notice.id === id),
    'alert.acknowledge': ({ id }) => acknowledge(services, id),
    'source.choose': async ({ folder }) =>
      desk.openFiles(await desktop.chooseToOpen('Open recordings', folder ? 'folder' : 'files')),
    'source.open': ({ paths, afresh }) => desk.openFiles(paths, afresh),
    'source.chooseNmeaLog': () => chooseOne('Choose an NMEA 0183 log', 'file'),
    'source.sample': () => desk.openSample(),
    'source.answer': (answer) => desk.questions.answer(answer),
    'source.close': () => desk.close(),
    'live.interfaces': () => listInterfaces(),
    'live.chooseFolder': () => chooseOne('Choose the folder to watch', 'folder'),
    'live.start': (request) => desk.feeds.connect(request),
    'live.simulate': (options) => desk.feeds.simulate(options),
    'live.stop': () => desk.feeds.stop(),
    'watch.options': (options) => desk.changeOptions(options),
    'watch.play': (change) => desk.viewer.play(change),
    'watch.seek': ({ index }) => desk.viewer.seek(index),
    'watch.drawn': () => desk.viewer.drawn(),
  } satisfies Partial<Handlers>;
}

export function openStation(parts: {
  folders: Folders;
  desktop: Desktop;
  log: Log;
  spawnEngine(): EngineProcess;
}): Station {
  const { folders, desktop, log } = parts;
  const { db, kept, trouble } = openHistory(folders.data);
  const board = new Board(
    {
      ...kept,
      version: VERSION,
      question: null,
      watch: null,
      playback: { playing: false, speed: 10 },
      frame: null,
      timeline: null,
      outlook: null,
      feed: null,
      warnings: [],
      tasks: [],
      notices: [],
      historyRevision: 0,
    },
    log,
  );
  const engine = new EngineHost(parts.spawnEngine, (code) => {
    log(`The engine exited with code ${code}.`);
    board.notify(
      'warning',
      'The engine stopped unexpectedly. It was restarted and its work resumed.',
    );
  });
  const services: Services = { board, engine, desktop, folders, db };
  const desk = new WatchDesk(services);
  const handlers: Handlers = {
    ...watchHandlers(services, desk),
    ...analysisHandlers(services, desk),
    ...profileHandlers(services, desk),
    ...historyHandlers(services, desk),
    ...exportHandlers(services, desk),
  };

  board.on('fault', (error) => {
    const damaged = services.db;
    if (storeFault(error) !== 'corrupt') return;
    // Later, so that the work that met the damage has let go of the database.
    setImmediate(
      () => services.db === damaged && damaged.sqlite.open && abandonDamagedHistory(services, desk),
    );
  });
  if (trouble) board.notify('error', trouble);
  const closing = new AbortController();
  purgeDeleted(db, Date.now() - DAYS_TO_UNDO_DELETION * DAY_MS, closing).catch((error) =>
    log('Deleted sessions were not erased.', error),
  );

  return {
    services,
    desk,
    handlers,
    dispatch: createDispatch(handlers, (error) => board.fault(error)),
    close() {
      closing.abort();
      desk.stop();
      engine.stop();
      services.db.close();
    },
  };
}
