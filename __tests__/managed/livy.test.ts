import { defectsOf, jobsOf, written } from './support';

test('a JSON body: fields beat conf, and lists are joined with it', async () => {
  const jobs = await jobsOf({
    'batch.json': `{ "file": "hdfs:///etl.jar", "className": "acme.Etl",
  "executorMemory": "8g",
  "jars": ["a.jar"],
  "conf": { "spark.executor.memory": "2g", "spark.jars": "b.jar",
    "spark.master": "local" } }`,
    'post.sh': 'curl -sS -X POST -H "Content-Type: application/json" -d @batch.json "$LIVY/batches"',
    'other.json': '{ "file": "button.tsx", "className": "primary" }',
  });
  expect(Object.keys(jobs)).toEqual(['Etl']);
  expect(written(jobs.Etl)).toEqual({
    'spark.executor.memory': '8g @ batch.json:2',
    'spark.jars': 'a.jar,b.jar @ batch.json:3',
  });
  expect([jobs.Etl.launcher.file, defectsOf(jobs.Etl)]).toEqual(['post.sh', ['unsupported-setting @ batch.json:5']]);
});

test('curl: a here-document with holes', async () => {
  const { etl } = await jobsOf({
    'post.sh': `CORES=4
curl http://livy:8998/batches --data @- <<EOF
{ "file": "/etl.py", "executorCores": $CORES,
  "numExecutors": $1, "queue": "etl" }
EOF`,
  });
  expect(written(etl)).toEqual({
    'spark.executor.cores': '4 @ post.sh:3',
    'spark.executor.instances': '? @ post.sh:4',
    'spark.yarn.queue': 'etl @ post.sh:4',
  });
});
