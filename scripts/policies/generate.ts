// Writes everything that is made from policies/ and from the job document's shape.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compileBuiltIn, ROOT } from './compile';

for (const [path, text] of Object.entries(compileBuiltIn().files)) {
  mkdirSync(dirname(join(ROOT, path)), { recursive: true });
  writeFileSync(join(ROOT, path), text);
}
