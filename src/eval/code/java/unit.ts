import type { SourceFile } from '../../../repo/source-file';
import type { Node } from '../ir';
import { parse, type Syntax } from '../jvm/syntax';
import { WILDCARD, type Unit } from '../jvm/unit';
import { isTypeDeclaration, lowerClass } from './classes';

export function lowerJava(source: SourceFile): Unit {
  const root = parse('java', source);
  const parts = root.parts.flatMap((part) => (part.type === 'ERROR' ? part.parts : [part]));
  const packages = [pathIn(root.child('package_declaration')).join('.')];
  const imports = parts.filter((part) => part.type === 'import_declaration').map(lowerImport);
  const definitions = parts.filter(isTypeDeclaration).map((syntax) => {
    const value = lowerClass(syntax);
    return { name: value.definition.name, packages, imports, value };
  });
  return { file: source.path, definitions, script: () => [] };
}

function pathIn(declaration: Syntax | undefined): string[] {
  return declaration?.parts.find((part) => part.type.endsWith('identifier'))?.text.split(/\s*\.\s*/) ?? [];
}

function lowerImport(syntax: Syntax): Node {
  const [path, { at }] = [pathIn(syntax), syntax];
  return syntax.child('asterisk')
    ? { kind: 'import', at, path: [...path, WILDCARD] }
    : { kind: 'import', at, path, alias: path.at(-1) ?? '' };
}
