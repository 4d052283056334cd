import { ipcMain, type WebContents } from 'electron';
import { CALL_CHANNEL, type Reply } from '../../protocol/bridge.ts';
import { APP_URL } from './security.ts';

/** Answers the app's own page in its own window, and no other sender. */
export function answerCalls(
  contents: WebContents,
  dispatch: (name: unknown, params: unknown) => Promise<Reply<unknown>>,
): void {
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name: unknown, params: unknown) => {
    const trusted =
      sender === contents &&
      senderFrame === sender.mainFrame &&
      senderFrame.url.startsWith(APP_URL);
    if (!trusted) throw new Error('Only the Ductwatch window may call the app.');
    return dispatch(name, params);
  });
}
