import { usedAt } from '../../values/origin';
import { concat, known, replaceMatches } from '../../values/text';
import { get, getText, mapTexts } from '../../values/tree';
import { unknown, type Text, type Value } from '../../values/value';
import { dottedPath, edited, slashedPath, valueAt } from './edit';
import { fieldSpecsOf } from './fields';
import { listed, type Build } from './kustomization';
import { isOfType, kindOf, selectorOf, update, wasNamed } from './resource';

const VARIABLE = /\$\((\w[\w.-]*)\)/g;

/** After the last overlay, the fields that `nameReference` describes follow the resources that were renamed. */
export function followRenames(build: Build): void {
  for (const reference of build.configurations.flatMap((configuration) => listed(configuration, 'nameReference'))) {
    const candidates = build.resources.filter(({ value }) => isOfType(value, reference));
    rewrite(build, listed(reference, 'fieldSpecs'), (old) => {
      const referred = candidates.find((resource) => wasNamed(resource, known(old)));
      const name = get(referred?.value, 'metadata', 'name');
      if (!referred || !name) return old;
      // A ConfigMap's name never becomes a Spark property, and without its hash it still leads to the ConfigMap.
      const hash =
        referred.isHashed && kindOf(referred.value) === 'Secret'
          ? ['-', unknown('Kustomize adds a hash to the name', name.at)]
          : [];
      return usedAt(concat([name, ...hash], name.at), old.at);
    });
  }
}

/** Fills in `$(NAME)` from `vars`, in labels and in the fields that `varReference` lists. */
export function fillVariables(build: Build): void {
  const [first] = build.vars;
  if (!first) return;
  const values = new Map(
    build.vars.map((variable) => {
      const resource = build.resources.find(selectorOf(get(variable, 'objref'), false));
      const path =
        getText(variable, 'fieldref', 'fieldpath') ?? getText(variable, 'fieldref', 'fieldPath') ?? 'metadata.name';
      return [getText(variable, 'name'), valueAt(resource?.value, dottedPath(path))];
    }),
  );
  rewrite(build, fieldSpecsOf(build, 'varReference', first, 'metadata/labels'), (old) => {
    const whole = values.get(/^\$\((.*)\)$/.exec(known(old) ?? '')?.[1] ?? '');
    if (whole) return usedAt(whole, old.at);
    return replaceMatches(
      old,
      VARIABLE,
      ([, name], written) => values.get(name) && usedAt(values.get(name)!, written.at),
    );
  });
}

/** Changes each scalar under the paths, leaving its field on the line where it is written. */
function rewrite(build: Build, specs: readonly Value[], change: (old: Text) => Value): void {
  for (const spec of specs) {
    const path = slashedPath(getText(spec, 'path') ?? '');
    for (const resource of build.resources.filter(({ value }) => isOfType(value, spec))) {
      const at = valueAt(resource.value, path)?.at ?? spec.at;
      update(resource, edited(resource.value, path, { at, change: (old) => old && mapTexts(old, change) })!);
    }
  }
}
