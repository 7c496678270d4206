import { groupBy, oncePer } from '../../repo/collections';
import { folderOf, joinWithin } from '../../repo/paths';
import type { Repo } from '../../repo/repo';
import { known } from '../../values/text';
import type { Scan } from '../scan';
import { parseHcl } from './parse';
import type { Attribute, Block } from './syntax';

/** The declarations in one folder's `.tf` files. */
export interface Module {
  readonly folder: string;
  readonly locals: ReadonlyMap<string, Attribute>;
  /** By address: `var.x`, `output.x`, `module.x`, `data.type.x`, `type.x`. */
  readonly blocks: ReadonlyMap<string, Block>;
}

export const filesByFolder = oncePer((repo: Repo) => groupBy(repo.withExtension('tf'), folderOf));

const modulesOf = oncePer((_scan: Scan) => new Map<string, Module>());

export function moduleAt(scan: Scan, folder: string): Module {
  const modules = modulesOf(scan);
  if (!modules.has(folder)) modules.set(folder, readModule(scan, folder));
  return modules.get(folder)!;
}

function readModule(scan: Scan, folder: string): Module {
  const locals = new Map<string, Attribute>();
  const blocks = new Map<string, Block>();
  for (const path of filesByFolder(scan.repo).get(folder) ?? []) {
    const source = scan.repo.tryRead(path);
    for (const block of (source && scan.attempt(path, () => parseHcl(source).blocks)) ?? []) {
      if (block.type === 'locals') block.attributes.forEach((attribute, name) => locals.set(name, attribute));
      const kind = block.type === 'resource' ? [] : [block.type === 'variable' ? 'var' : block.type];
      blocks.set([...kind, ...block.labels].join('.'), block);
    }
  }
  return { folder, locals, blocks };
}

export function sourceOf(call: Block): string | undefined {
  const source = call.attributes.get('source')?.expression;
  return source?.kind === 'constant' ? known(source.value) : undefined;
}

/** The repository folder that a `module` block calls, if it is a local one. */
export function calledFolder(call: Block): string | undefined {
  const source = call.type === 'module' ? sourceOf(call) : undefined;
  return source?.startsWith('.') ? joinWithin(folderOf(call.at.file), source) : undefined;
}
