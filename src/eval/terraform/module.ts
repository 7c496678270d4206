import { groupBy, oncePer } from '../../repo/collections';
import { folderOf, joinWithin } from '../../repo/paths';
import type { Repo } from '../../repo/repo';
import type { SourceFile } from '../../repo/source-file';
import { known } from '../../values/text';
import type { Scan } from '../scan';
import { parseHcl } from './parse';
import type { Attribute, Block } from './syntax';

export const filesByFolder = oncePer((repo: Repo) => groupBy(repo.withExtension('tf'), folderOf));

const declarationsIn = oncePer((source: SourceFile) => {
  const { blocks } = parseHcl(source);
  const kindOf = ({ type }: Block): string[] => (type === 'resource' ? [] : [type === 'variable' ? 'var' : type]);
  return {
    blocks: new Map(blocks.map((block) => [[...kindOf(block), ...block.labels].join('.'), block])),
    locals: new Map(blocks.flatMap((block) => (block.type === 'locals' ? [...block.attributes] : []))),
  };
});

/** One folder's `.tf` files. A file is parsed only when its text suggests that it declares what is asked for. */
export class Module {
  private readonly sources: SourceFile[];
  private readonly blocks = new Map<string, Block | undefined>();
  private readonly locals = new Map<string, Attribute | undefined>();

  constructor(
    private readonly scan: Scan,
    readonly folder: string,
  ) {
    this.sources = (filesByFolder(scan.repo).get(folder) ?? []).flatMap((path) => scan.repo.tryRead(path) ?? []);
  }

  /** By address: `var.x`, `output.x`, `module.x`, `data.type.x`, `type.x`. */
  block(address: string): Block | undefined {
    if (!this.blocks.has(address)) {
      const header = new RegExp(`[ \\t"]${nameIn(address)}"?[ \\t]*\\{`);
      const files = this.declarations(({ text }) => header.test(text));
      this.blocks.set(address, files.flatMap(({ blocks }) => blocks.get(address) ?? []).at(-1));
    }
    return this.blocks.get(address);
  }

  local(name: string): Attribute | undefined {
    if (!this.locals.has(name)) {
      const assignment = new RegExp(`[\\s{]${nameIn(name)}[ \\t]*=`);
      const files = this.declarations(({ text }) => text.includes('locals') && assignment.test(text));
      this.locals.set(name, files.flatMap(({ locals }) => locals.get(name) ?? []).at(-1));
    }
    return this.locals.get(name);
  }

  blocksOf(isWanted: (source: SourceFile) => boolean): Block[] {
    return this.declarations(isWanted).flatMap(({ blocks }) => [...blocks.values()]);
  }

  private declarations(isWanted: (source: SourceFile) => boolean): ReturnType<typeof declarationsIn>[] {
    return this.sources
      .filter(isWanted)
      .flatMap((source) => this.scan.attempt(source.path, () => declarationsIn(source)) ?? []);
  }
}

/** A pattern for the last name of an address. */
function nameIn(address: string): string {
  return address.slice(address.lastIndexOf('.') + 1).replace(/[^\w-]/g, '.');
}

const modulesOf = oncePer((_scan: Scan) => new Map<string, Module>());

export function moduleAt(scan: Scan, folder: string): Module {
  const modules = modulesOf(scan);
  if (!modules.has(folder)) modules.set(folder, new Module(scan, folder));
  return modules.get(folder)!;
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
