import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  base: './',
  plugins: [react()],
  logLevel: 'warn',
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The oldest Electron that the app is tested on.
    target: 'chrome130',
    // The content security policy allows no inline fonts.
    assetsInlineLimit: 0,
    // It is read from the disk, not over a network.
    chunkSizeWarningLimit: 2000,
  },
});
