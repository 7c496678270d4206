import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as TreeSitter from 'web-tree-sitter';
import type { Repo } from '../repo/repo';

export type Grammar = 'python' | 'scala' | 'java' | 'hcl';

// Each path is spelt out whole so that the bundler finds and copies the file.
const GRAMMARS: Record<Grammar, { extensions: string[]; wasm: () => Buffer }> = {
  python: {
    extensions: ['py', 'ipynb'],
    wasm: () => readFileSync(join(__dirname, '../../node_modules/tree-sitter-python/tree-sitter-python.wasm')),
  },
  scala: {
    extensions: ['scala'],
    wasm: () => readFileSync(join(__dirname, '../../node_modules/tree-sitter-scala/tree-sitter-scala.wasm')),
  },
  java: {
    extensions: ['java'],
    wasm: () => readFileSync(join(__dirname, '../../node_modules/tree-sitter-java/tree-sitter-java.wasm')),
  },
  hcl: {
    extensions: ['tf'],
    wasm: () =>
      readFileSync(join(__dirname, '../../node_modules/@tree-sitter-grammars/tree-sitter-hcl/tree-sitter-hcl.wasm')),
  },
};

const PIECE_LENGTH = 256;

const parsers = new Map<Grammar, TreeSitter.Parser>();
const loading = new Map<Grammar, Promise<void>>();
let runtime: Promise<typeof TreeSitter> | undefined;

/** Loads the grammars of the languages that a repository has. Parsing is synchronous from then on. */
export async function loadGrammars(repo: Repo): Promise<void> {
  for (const grammar of Object.keys(GRAMMARS) as Grammar[]) {
    if (repo.withExtension(...GRAMMARS[grammar].extensions).length === 0) continue;
    if (!loading.has(grammar)) loading.set(grammar, load(grammar));
    await loading.get(grammar);
  }
}

/** Gives `read` the syntax tree, which is freed afterwards. The tree may hold error nodes. */
export function withSyntaxTree<Result>(
  grammar: Grammar,
  code: string,
  read: (root: TreeSitter.Node) => Result,
): Result {
  const tree = parsers.get(grammar)?.parse((index) => pieceAt(code, index));
  if (!tree) throw new Error(`the ${grammar} grammar is not loaded`);
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}

/** Scanners often seek back, and each time the parser copies all that it is handed; so it is handed little. */
function pieceAt(code: string, index: number): string {
  const end = index + PIECE_LENGTH;
  const endsInPair = (code.codePointAt(end - 1) ?? 0) > 0xffff;
  return code.slice(index, endsInPair ? end + 1 : end);
}

async function load(grammar: Grammar): Promise<void> {
  const { Language, Parser } = await (runtime ??= import('./tree-sitter').then(({ startTreeSitter }) =>
    startTreeSitter(),
  ));
  parsers.set(grammar, new Parser().setLanguage(await Language.load(GRAMMARS[grammar].wasm())));
}
