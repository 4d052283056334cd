// Packages the built app for this system. With --for-tests, makes an unpacked app instead, from
// whichever Electron is installed, that Playwright can attach to and that is never released.
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type Configuration } from 'electron-builder';
import { RELEASE } from './electron-builder.ts';
import { findElectron } from './runtime.ts';

function testConfiguration(): Configuration {
  const executable = findElectron();
  if (!executable) throw new Error('There is no Electron; run `npm run electron:offline`.');
  const electronDist = dirname(realpathSync(executable));
  return {
    ...RELEASE,
    directories: { ...RELEASE.directories, output: 'release/for-tests' },
    electronDist,
    electronVersion: readFileSync(join(electronDist, 'version'), 'utf8').trim().replace(/^v/, ''),
    electronFuses: { ...RELEASE.electronFuses, enableNodeCliInspectArguments: true },
    beforePack: null,
  };
}

const forTests = process.argv.includes('--for-tests');
try {
  await build({
    config: forTests ? testConfiguration() : RELEASE,
    dir: forTests,
    publish: 'never',
  });
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
