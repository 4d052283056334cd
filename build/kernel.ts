// Compiles the SIMD kernel into a module, so that the core can load it with no file system.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const folder = fileURLToPath(new URL('../core/propagation/', import.meta.url));
const flags = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--outFile', 'kernel'];

let binary: Uint8Array | undefined;
const { error, stderr } = await asc.main(['assembly/march.ts', '--baseDir', folder, ...flags], {
  writeFile(_name, contents) {
    if (contents instanceof Uint8Array) binary = contents;
  },
});
if (error || !binary) throw new Error(`The kernel did not compile.\n${stderr.toString()}`);

const base64 = Buffer.from(binary).toString('base64');
writeFileSync(
  `${folder}kernel.generated.ts`,
  `export const KERNEL_BASE64: string = '${base64}';\n`,
);
