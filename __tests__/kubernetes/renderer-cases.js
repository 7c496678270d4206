// The repositories on which our renderers are compared with the real ones; scripts/record-renderers.mjs uses them too.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { dump, loadAll } = require('js-yaml');

const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
const under = (folder, files) => Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]);

/** One chart for each line of templates. It prints that line's output as JSON, after `out: `. */
function helmCases() {
  return fixture('helm-templates.txt')
    .trimEnd()
    .split('\n')
    .map((template) => ({
      name: template,
      files: {
        'Chart.yaml': 'apiVersion: v2\nname: demo\nversion: 1.2.3\nappVersion: 3.10\n',
        'values.yaml': fixture('helm-values.yaml'),
        'conf/a.conf': 'a 1\nb 2\n',
        'templates/_case.tpl': template,
        'templates/out.yaml': 'out: {{ include "demo/templates/_case.tpl" . | toJson }}',
      },
    }));
}

function kustomizeCases() {
  const [{ base }, ...overlays] = loadAll(fixture('kustomize-overlays.yaml'));
  return overlays.map(({ about, files, ...fields }) => ({
    name: about,
    files: Object.fromEntries([
      ...under('base', base),
      ...under('overlay', { ...files, 'kustomization.yaml': dump({ resources: ['../base'], ...fields }) }),
    ]),
  }));
}

module.exports = { helmCases, kustomizeCases };
