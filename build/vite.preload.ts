import { defineConfig } from 'vite';

// A sandboxed preload script must be one CommonJS file.
export default defineConfig({
  logLevel: 'warn',
  build: {
    outDir: 'dist/electron/preload',
    minify: false,
    lib: { entry: 'electron/preload/index.ts', formats: ['cjs'], fileName: () => 'index.cjs' },
    rolldownOptions: { external: ['electron'] },
  },
});
