import { InputError } from '../../core/base/errors.ts';
import type { Handlers } from './dispatch.ts';
import { saveAs } from './files.ts';
import type { Services } from './services.ts';
import type { WatchDesk } from './watch-desk.ts';

export function exportHandlers(services: Services, _desk: WatchDesk) {
  return {
    'export.picture': async ({ name, area }) => {
      // Before the dialog, which would cover the chart while a feed moves on.
      const png = await services.desktop.capturePng(area);
      return saveAs(services, name, { name: 'PNG picture', extensions: ['png'] }, () => png);
    },
    'export.report': () => Promise.reject(new InputError('Reports are not in this build.')),
    'export.mProfile': () => Promise.reject(new InputError('Reports are not in this build.')),
  } satisfies Partial<Handlers>;
}
