import { defectsOf, jobsOf, written } from './support';

test('gcloud: a job runs on the cluster of its name', async () => {
  const jobs = await jobsOf({
    'run.sh': `gcloud dataproc clusters create "$CLUSTER" --single-node --image-version 2.1-debian11 \\
  --properties spark:spark.a=cluster,yarn:yarn.x=1 --properties=spark:spark.b=cluster
gcloud --project p beta dataproc jobs submit pyspark --async jobs/etl.py --cluster "$CLUSTER" \\
  --properties='^#^spark.jars=a,b#spark.b=job' -- --properties=spark.c=1
gcloud dataproc jobs submit spark --cluster=other --class acme.Report --properties spark.jars=a,b
gcloud dataproc jobs submit hive --cluster=other`,
    'jobs/etl.py': '',
  });
  expect(Object.keys(jobs)).toEqual(['etl', 'Report']);
  expect(written(jobs.etl)).toEqual({
    'spark.a': 'cluster @ run.sh:2',
    'spark.b': 'job @ run.sh:4',
    'spark.jars': 'a,b @ run.sh:4',
  });
  expect(jobs.etl).toMatchObject({ applicationFile: 'jobs/etl.py', open: [], sparkVersion: { version: '3.3' } });
  expect([jobs.Report.open.length, defectsOf(jobs.Report)]).toEqual([1, ['damaged-argument @ run.sh:5']]);
});

test('gcloud: a batch has its own version scale and no YARN', async () => {
  const { etl } = await jobsOf({
    'run.sh': `gcloud dataproc batches submit pyspark gs://b/etl.py --version=2.1 \\
  --properties=spark:spark.a=1,dataproc.tier=premium,\\
spark.yarn.queue=q`,
  });
  expect(written(etl)).toEqual({ 'spark.a': '1 @ run.sh:2', 'spark.yarn.queue': 'q @ run.sh:3' });
  expect([etl.sparkVersion.version, etl.launch.traits, defectsOf(etl)]).toEqual([
    '3.4',
    ['batch'],
    ['unsupported-setting @ run.sh:3'],
  ]);
});

test("YAML: a workflow template's steps share its managed cluster", async () => {
  const jobs = await jobsOf({
    'flow.yaml': `jobs:
  - stepId: a
    pysparkJob: { mainPythonFileUri: gs://b/a.py, properties: { spark.a: job } }
  - stepId: b
    sparkJob: { mainClass: acme.B }
placement:
  managedCluster:
    config:
      softwareConfig: { imageVersion: 2.2, properties: { "spark:spark.a": cluster } }`,
  });
  expect([written(jobs.a), written(jobs.b)]).toEqual([
    { 'spark.a': 'job @ flow.yaml:3' },
    { 'spark.a': 'cluster @ flow.yaml:9' },
  ]);
  expect(jobs.b).toMatchObject({ launcher: { line: 4 }, sparkVersion: { version: '3.5' } });
});

test('Terraform: jobs, batches, and a cluster with no job', async () => {
  const cluster = (name) => `resource "google_dataproc_cluster" "${name}" {
  name = "${name}"
  cluster_config {
    software_config { override_properties = { "spark:spark.a" = "${name}" } }
  }
}\n`;
  const jobs = await jobsOf({
    'main.tf': `${cluster('used')}${cluster('idle')}resource "google_dataproc_job" "job" {
  placement { cluster_name = google_dataproc_cluster.used.name }
  pyspark_config { properties = { "spark.b" = "1" } }
}
resource "google_dataproc_batch" "batch" {
  runtime_config { properties = { "spark.c" = "2" } }
  spark_batch { main_class = "acme.C" }
}`,
  });
  expect(Object.entries(jobs).map(([name, job]) => [name, job.platform, written(job)])).toEqual([
    ['idle', 'defaults', { 'spark.a': 'idle @ main.tf:10' }],
    ['job', 'dataproc', { 'spark.a': 'used @ main.tf:4', 'spark.b': '1 @ main.tf:15' }],
    ['batch', 'dataproc', { 'spark.c': '2 @ main.tf:18' }],
  ]);
});

test('a schema of the API is no job', async () => {
  expect(
    await jobsOf({ 'api.json': '{ "properties": { "sparkJob": { "mainClass": { "type": "string" } } } }' }),
  ).toEqual({});
});
