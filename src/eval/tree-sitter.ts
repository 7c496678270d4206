import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type * as TreeSitter from 'web-tree-sitter';

export async function startTreeSitter(): Promise<typeof TreeSitter> {
  // V8 would optimise the grammars in the background, and the process cannot exit until it has.
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the package's ES module does not survive bundling
  const treeSitter = require('web-tree-sitter') as typeof TreeSitter;
  const wasmBinary = readFileSync(join(__dirname, '../../node_modules/web-tree-sitter/web-tree-sitter.wasm'));
  await treeSitter.Parser.init({ wasmBinary });
  return treeSitter;
}
