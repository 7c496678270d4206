import { helmDocuments } from '../../eval/helm/source';
import { kustomizeDocuments } from '../../eval/kustomize/source';
import type { Family } from '../platform';
import { embeddedManifests } from './embedded';
import { sparkOperators } from './operators';
import { templatedManifests } from './templated-files';

export const kubernetesFamily: Family = {
  sources: [kustomizeDocuments, helmDocuments, templatedManifests],
  platforms: [sparkOperators, embeddedManifests],
  documents: {
    mayMatter: /kind"?: *["']?(Scheduled)?SparkApplication\b|spark-defaults\.conf"?: /,
    looksLikeJob: /kind"?: *["']?(Scheduled)?SparkApplication\b/,
  },
};
