// The engine's entry: Electron starts this as a utility process, with the cache folder as its argument.
import { openWorkbench } from '../../core/node/workbench.ts';
import { serveJobs } from './serve.ts';

const port = process.parentPort;

serveJobs(openWorkbench({ cacheDir: process.argv[2] }), {
  post: (message) => port.postMessage(message),
  on: (listener) => port.on('message', ({ data }) => listener(data)),
});
