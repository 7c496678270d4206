import { dump } from 'js-yaml';
import { assessed, submit } from './support';

const code = (body) =>
  `import os\nfrom pyspark import SparkConf, SparkContext\nfrom pyspark.sql import SparkSession\n${body}\n`;
const job = (options, body, before = '') => ({ ...submit(options, before), 'job.py': code(body) });
const built = (calls) => `spark = SparkSession.builder${calls}.getOrCreate()`;
const SESSION = built('');
const YARN = '--master yarn';
const KUBERNETES = '--master k8s://https://kube:6443 --conf spark.kubernetes.container.image=spark:3.5.1';
const CLUSTER = { 'sparkgate.yml': 'clusters: { main: { nodes: 2, cores: 8, memory: 32g } }' };

const databricks = (body, cluster?) => ({
  'databricks.yml': dump({
    bundle: { name: 'lake' },
    resources: {
      jobs: {
        lake: {
          tasks: [
            {
              task_key: 'main',
              spark_python_task: { python_file: 'job.py' },
              ...(cluster && { new_cluster: cluster }),
            },
          ],
        },
      },
    },
  }),
  'job.py': code(body),
});
const RUNTIME = { spark_version: '15.4.x-scala2.12', node_type_id: 'i3.xlarge', num_workers: 2 };

/** Each error and warning as `severity rule`. */
async function raised(files) {
  const { findings } = await assessed(files, '3.5.1');
  return findings.flatMap(({ rule, severity }) => (severity === 'notice' ? [] : `${severity} ${rule}`)).sort();
}

describe('one cause gives one finding', () => {
  test.each([
    ['error hardcoded-master', job(`${YARN} --deploy-mode cluster`, built('.master("local")'))],
    ['error hardcoded-master', job(YARN, built('.master("yarn-client")'))],
    ['error hardcoded-master', databricks(built('.master("local[*]")'), RUNTIME)],
    ['warning overridden-by-code', job(`${YARN} --executor-cores 4`, built('.config("spark.executor.cores", 2)'))],
    ['error invalid-value', job(`${YARN} --executor-memory 4g`, built('.config("spark.executor.memory", "1.5g")'))],
    ['error invalid-value', submit(`${YARN} --executor-memory 0.2g --conf spark.executor.memory=4g`)],
    ['error invalid-value', submit(`${YARN} --conf spark.speculation.quantile=most`)],
    ['error memory-too-small', submit(`${YARN} --executor-memory 4096`)],
    ['error memory-too-small', submit(`${YARN} --driver-memory 2048`)],
    [
      'error offheap-without-size',
      submit('--conf spark.memory.offHeap.enabled=true --conf spark.memory.offHeap.size=2048'),
    ],
    ['warning heartbeat-exceeds-timeout', submit('--conf spark.network.timeout=5s')],
    ['warning unknown-property', submit('--conf spark.memory.offHeap.enabled=true --conf spark.memory.ofHeap.size=2g')],
    ['warning unknown-property', submit('--conf spark.speculaton=true --conf spark.speculation.quantile=0.9')],
    ['warning non-spark-property', submit('--conf Spark.executor.memory=4g')],
    ['warning option-after-application', { 'run.sh': 'spark-submit job.py \\\n --jars a.jar \\\n --driver-memory 4g' }],
    ['error container-exceeds-node', { ...CLUSTER, ...submit(`${YARN} --num-executors 20 --executor-memory 40g`) }],
    [
      'error broken-continuation',
      {
        'run.sh': 'spark-submit --master k8s://https://kube:6443 \\\n --deploy-mode cluster\n --conf a.b=c \\\n job.py',
      },
    ],
    [
      'error malformed-argument',
      submit(`--conf spark.memory.offHeap.enabled=true --conf spark.memory.offHeap.size 2g`),
    ],
    [
      'error dynamic-allocation-bounds',
      submit(
        `${YARN} --num-executors 9 ${['enabled=true', 'minExecutors=8', 'maxExecutors=2'].map((pair) => `--conf spark.dynamicAllocation.${pair}`).join(' ')}`,
      ),
    ],
    [
      'warning wrong-env-property',
      job(
        `${YARN} --deploy-mode cluster --conf spark.driverEnv.STAGE=a`,
        `${SESSION}\nos.environ["STAGE"]`,
        'export STAGE=a\n',
      ),
    ],
    ['error scala-version-mismatch', submit('--packages org.apache.spark:spark-avro_2.11:2.4.8')],
    ['warning unsupported-on-platform', databricks(built('.config("spark.executor.memory", "8g")'))],
    [
      'warning env-not-propagated',
      job(`${YARN} --deploy-mode cluster`, `${SESSION}\nspark.read.json("s3a://a/b")`, 'export AWS_REGION=eu-west-1\n'),
    ],
  ])('%s: %j', async (expected, files) => expect(await raised(files)).toEqual([expected]));
});

describe("a finding that rests on Spark's default", () => {
  const OFF_HEAP = '--conf spark.memory.offHeap.enabled=true';

  test('is a warning, since the cluster may have defaults', async () => {
    expect(await raised(submit(OFF_HEAP))).toEqual(['warning offheap-without-size']);
  });

  test("is an error once the job's defaults file is known", async () => {
    const files = { ...submit(`--properties-file site.conf ${OFF_HEAP}`), 'site.conf': 'spark.executor.cores 2' };
    expect(await raised(files)).toEqual(['error offheap-without-size']);
  });

  test('is not made for an open job, or where the platform presets the key', async () => {
    expect(await raised(submit(`${OFF_HEAP} "$@"`))).toEqual([]);
    const spark_conf = { 'spark.memory.offHeap.enabled': 'true' };
    expect(await raised(databricks(SESSION, { ...RUNTIME, spark_conf }))).toEqual([]);
  });
});

describe('rules about code and the environment', () => {
  const SPECULATING = `${YARN} --conf spark.speculation=true`;
  const JDBC = 'spark.table("a").write.jdbc("jdbc:postgresql://db/a", "a")';
  const ON_EXECUTORS = `${SESSION}\nspark.range(9).rdd.map(lambda row: os.environ["STAGE"]).count()`;
  const ON_DRIVER = `${SESSION}\nspark.table(os.environ["STAGE"])`;
  const EXPORT = 'export STAGE=prod\n';
  const POOL = `${SESSION}\nspark.sparkContext.setLocalProperty("spark.scheduler.pool", "etl")`;

  test.each([
    [
      'error speculation-with-external-writes',
      job(SPECULATING, `${SESSION}\nif os.getenv("X"):\n    ${JDBC}\n${JDBC}`),
    ],
    ['warning hardcoded-resources', job(YARN, built('.config("spark.executor.instances", 8)'))],
    ['warning set-too-late', job(YARN, `${SESSION}\n${built('.config("spark.executor.cores", 2)')}`)],
    ['warning set-too-late', databricks(built('.config("spark.sql.warehouse.dir", "/a")'), RUNTIME)],
    ['error immutable-property', job(YARN, `${SESSION}\nspark.sql("SET spark.sql.extensions=a.B")`)],
    ['error invalid-value', job(YARN, `${SESSION}\nspark.conf.set("spark.sql.shuffle.partitions", "auto")`)],
    [
      'warning delta-retention-check-disabled',
      databricks(`${SESSION}\nspark.conf.set("spark.databricks.delta.retentionDurationCheck.enabled", False)`, RUNTIME),
    ],
    [
      'warning unsupported-on-platform',
      databricks(`${SESSION}\nspark.conf.set("spark.sql.adaptive.enabled", "false")`),
    ],
    ['warning env-not-propagated', job(YARN, ON_EXECUTORS, EXPORT)],
    ['warning env-not-propagated', job(`${YARN} --deploy-mode cluster`, ON_DRIVER, EXPORT)],
    ['warning env-not-propagated', job(YARN, `os.environ["STAGE"] = "prod"\n${ON_EXECUTORS}`)],
    ['warning inactive-setting', job(YARN, POOL)],
  ])('%s: %j', async (expected, files) => expect(await raised(files)).toEqual([expected]));

  test.each([
    ['speculation under a local master', job('--master local[4] --conf spark.speculation=true', `${SESSION}\n${JDBC}`)],
    [
      'a master on a branch',
      job(YARN, 'b = SparkSession.builder\nif os.getenv("DEV"):\n    b = b.master("local")\nb.getOrCreate()'),
    ],
    ['resources under a local master', job('--master local', built('.config("spark.executor.memory", "2g")'))],
    ['a name in code', job(`${YARN} --name a`, `${built('.appName("b")')}\n${built('.appName("c")')}`)],
    [
      'code over a defaults file',
      {
        ...job(`${YARN} --properties-file a.conf`, built('.config("spark.sql.shuffle.partitions", 8)')),
        'a.conf': 'spark.sql.shuffle.partitions 9',
      },
    ],
    [
      'a late value that is in effect anyway',
      job(`${YARN} --driver-memory 4096m`, built('.config("spark.driver.memory", "4g")')),
    ],
    [
      'a factory called twice',
      job(
        YARN,
        `def open():\n    return SparkSession.builder.config("spark.task.maxFailures", os.environ["N"]).getOrCreate()\nopen()\nopen()`,
      ),
    ],
    [
      'a caught refusal',
      job(YARN, `${SESSION}\ntry:\n    spark.conf.set("spark.executor.cores", 2)\nexcept Exception:\n    pass`),
    ],
    ['a key without the prefix in code', job(YARN, built('.config("hive.exec.dynamic.partition", "true")'))],
    ['auto partitions on Databricks', databricks(`${SESSION}\nspark.conf.set("spark.sql.shuffle.partitions", "auto")`)],
    [
      'a newer key on a vendor runtime',
      databricks(SESSION, { ...RUNTIME, spark_conf: { 'spark.executor.minMemoryOverhead': '1g' } }),
    ],
    ['a forwarded variable', job(`${YARN} --conf spark.executorEnv.STAGE=$STAGE`, ON_EXECUTORS, EXPORT)],
    ['a variable that a client-mode driver reads', job(YARN, ON_DRIVER, EXPORT)],
    ['a variable under an unknown master', job('', ON_EXECUTORS, EXPORT)],
    ['a pool with no allocation file', job(`${YARN} --conf spark.scheduler.mode=FAIR`, POOL)],
    ['an override of shared options', submit('"${BASE[@]}" --executor-memory 8g', 'BASE=(--executor-memory 4g)\n')],
    [
      'a maximum for a cluster that only an Airflow connection names',
      {
        'dags/a.py': `from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
SparkSubmitOperator(task_id="a", application="a.py", conf={"spark.dynamicAllocation.maxExecutors": 10})`,
      },
    ],
    ['a password that is only exported', submit(YARN, 'export DB_PASSWORD=amber-Heron-51\n')],
    ['an application from a variable', { 'run.sh': `spark-submit ${KUBERNETES} --deploy-mode cluster "$1"` }],
  ])('silent: %s', async (_, files) => expect(await raised(files)).toEqual([]));
});

describe('edits', () => {
  const edits = async (files) =>
    (await assessed(files, '3.5.1')).findings.map(
      ({ edit }) => edit && `${edit.at.line}:${edit.at.column} ${edit.before} ${edit.after}`,
    );

  test.each([
    [submit('--executor-memory 1.5g'), '1:32 1.5g 1536m'],
    [submit('--conf "spark.executor.memroy=4g"'), '1:22 spark.executor.memroy spark.executor.memory'],
    [
      submit('--conf spark.yarn.executor.memoryOverhead=2g'),
      '1:21 spark.yarn.executor.memoryOverhead spark.executor.memoryOverhead',
    ],
    [submit('--conf fs.s3a.endpoint=a'), '1:21 fs.s3a.endpoint spark.hadoop.fs.s3a.endpoint'],
    [submit('--num-executor 4'), '1:14 --num-executor --num-executors'],
    [submit('--executor-memory $M', 'M=1.5g\n'), undefined],
    [submit('--conf spark.executor.memroy=4g --conf spark.executor.memory=2g'), undefined],
    [submit('--conf spark.storage.memoryFraction=0.4'), undefined],
    [{ 'a.spark.yaml': 'conf:\n  spark.speculation: yes' }, undefined],
  ])('%j offers %s', async (files, expected) => expect(await edits(files)).toEqual([expected]));
});

test('a key that configparser lowers is explained, and offers no edit', async () => {
  const body = `import configparser
parser = configparser.ConfigParser()
parser.read("spark.conf")
conf = SparkConf()
for key, value in parser.items("PROD"):
    conf.set(key, value)
SparkContext(conf=conf)`;
  const { findings } = await assessed({
    ...job(YARN, body),
    'spark.conf': '[PROD]\nspark.executor.memoryOverhead = 1g\n',
  });
  expect(findings).toMatchObject([
    { rule: 'unknown-property', help: expect.stringContaining('optionxform'), edit: undefined },
  ]);
});

test('a finding about two settings names both places, and the sum', async () => {
  const { findings } = await assessed({
    ...CLUSTER,
    ...submit(`${YARN} \\\n --executor-memory 28g \\\n --conf spark.executor.memoryOverhead=4500m`),
  });
  expect(findings).toMatchObject([
    {
      rule: 'container-exceeds-node',
      message:
        'an executor needs 33g (28g heap + 4500m overhead, rounded up by YARN), and the cluster main allows 32g, so none can start',
      at: { file: 'run.sh', line: 2 },
      related: expect.arrayContaining([
        expect.objectContaining({ at: expect.objectContaining({ file: 'run.sh', line: 3 }) }),
      ]),
    },
  ]);
});
