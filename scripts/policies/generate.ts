import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './compile';
import { generatedFiles } from './outputs';

for (const [path, text] of Object.entries(generatedFiles())) writeFileSync(join(ROOT, path), text);
