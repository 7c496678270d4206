import type { Document } from '../../eval/evidence';
import type { Scan } from '../../eval/scan';
import { readTemplated } from '../../eval/templated/tags';

const TEMPLATE_EXTENSIONS = ['j2', 'jinja', 'jinja2', 'tpl', 'tmpl', 'tftpl', 'template', 'gotmpl', 'in'];
/** At the top of a document, or under Airflow's `spark:`; deeper ones lie in text that has tags of its own. */
const DECLARES_JOB = /^( {0,2})"?kind"?: *["']?(Scheduled)?SparkApplication\b/m;
const HAS_TAG = /\{[{%]|[$%]\{/;

/** Manifests that may not be YAML until their tags are masked. */
export function* templatedManifests(scan: Scan): Generator<Document> {
  const sources = [
    ...scan.candidates(scan.repo.withExtension('yaml', 'yml', 'json'), HAS_TAG),
    ...scan.candidates(scan.repo.withExtension(...TEMPLATE_EXTENSIONS), DECLARES_JOB),
  ];
  for (const source of sources) {
    if (!DECLARES_JOB.test(source.text)) continue;
    scan.claim(source.path);
    for (const value of scan.attempt(source.path, () => readTemplated(source)) ?? []) {
      yield { kind: 'document', value, chain: [value.at] };
    }
  }
}
