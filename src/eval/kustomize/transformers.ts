import { get, getText } from '../../values/tree';
import type { Value } from '../../values/value';
import { addAffixes, addPairs, fieldSpecsOf, setImage, setNamespace, setReplicas } from './fields';
import { documentsOf, listed, type Build } from './kustomization';
import { applyMerge, applyPatch } from './patches';
import { applyReplacements } from './replacements';
import { kindOf } from './resource';

/** Runs a kustomization's own fields in Kustomize's order, which is not the order in which they are written. */
export function transform(build: Build, kustomization: Value): void {
  const specs = (section: string, own?: string): Value[] => fieldSpecsOf(build, section, kustomization, own);
  applyMerges(build, listed(kustomization, 'patchesStrategicMerge'));
  for (const patch of listed(kustomization, 'patches')) {
    if (patch.kind === 'text') applyMerges(build, [patch]);
    else applyPatch(build, patch);
  }
  const namespace = get(kustomization, 'namespace');
  if (namespace) setNamespace(build, namespace, specs('namespace', 'metadata/namespace'));
  addAffixes(build, get(kustomization, 'namePrefix'), undefined, specs('namePrefix', 'metadata/name'));
  addAffixes(build, undefined, get(kustomization, 'nameSuffix'), specs('nameSuffix', 'metadata/name'));
  for (const labels of listed(kustomization, 'labels')) {
    const isSet = (option: string): boolean => getText(labels, option) === 'true';
    const section = isSet('includeSelectors')
      ? 'commonLabels'
      : isSet('includeTemplates')
        ? 'templateLabels'
        : 'labels';
    addPairs(build, get(labels, 'pairs'), [...specs(section, 'metadata/labels'), ...listed(labels, 'fields')]);
  }
  addPairs(build, get(kustomization, 'commonLabels'), specs('commonLabels', 'metadata/labels'));
  addPairs(build, get(kustomization, 'commonAnnotations'), specs('commonAnnotations', 'metadata/annotations'));
  for (const patch of listed(kustomization, 'patchesJson6902')) applyPatch(build, patch);
  for (const replica of listed(kustomization, 'replicas')) setReplicas(build, replica, specs('replicas'));
  for (const image of listed(kustomization, 'images')) setImage(build, image, specs('images'));
  for (const replacement of listed(kustomization, 'replacements')) applyReplacements(build, replacement);
}

/** Runs one of the built-in plugins that `transformers` may list. */
export function runPlugin(build: Build, plugin: Value): void {
  const specs = listed(plugin, 'fieldSpecs');
  const namespace = get(plugin, 'metadata', 'namespace');
  switch (kindOf(plugin)) {
    case 'PatchTransformer':
    case 'PatchJson6902Transformer':
      return applyPatch(build, plugin);
    case 'PatchStrategicMergeTransformer':
      return applyMerges(build, [...listed(plugin, 'paths'), get(plugin, 'patches') ?? []].flat());
    case 'NamespaceTransformer':
      return (
        namespace &&
        setNamespace(
          build,
          namespace,
          [...fieldSpecsOf(build, '', plugin, 'metadata/namespace'), ...specs],
          getText(plugin, 'unsetOnly') === 'true',
        )
      );
    case 'PrefixSuffixTransformer':
    case 'PrefixTransformer':
    case 'SuffixTransformer':
      return addAffixes(build, get(plugin, 'prefix'), get(plugin, 'suffix'), specs);
    case 'LabelTransformer':
    case 'AnnotationsTransformer':
      return addPairs(build, get(plugin, 'labels') ?? get(plugin, 'annotations'), specs);
    case 'ReplicaCountTransformer':
      return setReplicas(build, get(plugin, 'replica'), specs);
    case 'ImageTagTransformer':
      return setImage(build, get(plugin, 'imageTag'), specs);
    case 'ReplacementTransformer':
      return listed(plugin, 'replacements').forEach((replacement) => applyReplacements(build, replacement));
  }
}

function applyMerges(build: Build, items: readonly Value[]): void {
  for (const patch of items.flatMap((item) => documentsOf(build.scan, item))) applyMerge(build, patch);
}
