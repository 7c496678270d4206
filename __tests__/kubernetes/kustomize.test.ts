import { confOf, inventoryOf, jobOf } from '../support/jobs';
import { chart, kubeflow } from './manifests';

const BASE = {
  'base/kustomization.yaml': 'resources: [app.yaml]\n',
  'base/app.yaml': kubeflow('driver:\n  memory: 1g\nexecutor:\n  memory: 2g\n  cores: 1'),
};
const overlay = (fields: string) => `resources: [../base]\n${fields}`;
const operations = (...lines: string[]) =>
  `patches:\n- target: { kind: SparkApplication }\n  patch: |\n${lines.map((line) => `    - ${line}\n`).join('')}`;

test('each leaf overlay is a job whose values point at their patches', async () => {
  const { jobs } = await inventoryOf({
    ...BASE,
    'dev/kustomization.yaml': overlay(operations('{ op: replace, path: /spec/executor/cores, value: 2 }')),
    'prod/kustomization.yaml': overlay('namespace: live\npatches: [{ path: big.yaml }]\n'),
    'prod/big.yaml': kubeflow('executor:\n  memory: 16g'),
    'unused/kustomization.yaml': 'kind: Component\npatches: [{ path: whole.yaml }]\n',
    'unused/whole.yaml': BASE['base/app.yaml'],
  });
  expect(jobs.map((job) => job.id)).toEqual(['dev/kustomization.yaml#etl@dev', 'prod/kustomization.yaml#etl@prod']);
  expect(confOf(jobs[0])).toMatchObject({
    'spark.executor.cores': '2 @ dev/kustomization.yaml:5',
    'spark.executor.memory': '2g @ base/app.yaml:13',
  });
  expect(confOf(jobs[1])).toMatchObject({
    'spark.executor.memory': '16g @ prod/big.yaml:11',
    'spark.kubernetes.namespace': 'live @ prod/kustomization.yaml:2',
  });
  expect(jobs[1].through.map(({ file }) => file)).toEqual(['base/kustomization.yaml', 'base/app.yaml']);
});

test('a kustomization that only lists a manifest is not its launcher', async () => {
  expect((await jobOf(BASE)).id).toBe('base/app.yaml#etl');
});

test('a replacement points at its source, and is unknown without one', async () => {
  const replacement = (name: string, role: string) =>
    `- { source: { name: ${name}, fieldPath: data.HEAP }, targets: [{ select: { name: etl }, fieldPaths: [spec.${role}.memory] }] }\n`;
  const job = await jobOf({
    ...BASE,
    'prod/kustomization.yaml': overlay(
      `configMapGenerator: [{ name: sizes, envs: [sizes.env] }]\nreplacements:\n${replacement('sizes', 'executor')}${replacement('remote', 'driver')}`,
    ),
    'prod/sizes.env': '# heap\nHEAP=9g\n',
  });
  expect(confOf(job)).toMatchObject({
    'spark.executor.memory': '9g @ prod/sizes.env:2',
    'spark.driver.memory': '? @ prod/kustomization.yaml:5',
  });
});

test('a local chart is rendered with the overlay, and not by itself', async () => {
  const files = Object.entries(
    chart(kubeflow('driver: {}\nexecutor:\n  memory: {{ .Values.memory }}'), 'memory: 1g\n'),
  );
  const job = await jobOf({
    ...Object.fromEntries(files.map(([path, content]) => [`charts/${path}`, content])),
    'kustomization.yaml': 'helmCharts:\n- name: chart\n  valuesInline: { memory: 6g }\n',
  });
  expect(confOf(job)['spark.executor.memory']).toBe('6g @ kustomization.yaml:3');
});

test('kustomizations that include each other are reported, and hide no other job', async () => {
  const { jobs, unreadable } = await inventoryOf({
    ...BASE,
    'base/kustomization.yaml': 'resources: [app.yaml, ../a]\n',
    'a/kustomization.yaml': overlay(''),
    'other.yaml': BASE['base/app.yaml'],
  });
  expect(unreadable.map(({ message }) => message)).toContain('its kustomizations include each other');
  expect(jobs.map((job) => job.id)).toEqual(['other.yaml#etl']);
});

test('a tree that is copied into itself sixty times stops growing', async () => {
  const copies = Array.from({ length: 60 }, (_, index) => `{ op: copy, from: /spec, path: /spec/x${index} }`);
  const job = await jobOf({ ...BASE, 'a/kustomization.yaml': overlay(operations(...copies)) });
  expect(confOf(job)['spark.executor.memory']).toBe('2g @ base/app.yaml:13');
});
