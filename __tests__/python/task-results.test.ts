import { confOf, inventoryOf, jobOf } from '../support/jobs';

const MEMORY = 'spark.executor.memory';
const dag = (body) => `from airflow import DAG\nfrom airflow.providers.all import *\n${body}`;
const steps = (source) =>
  dag(`def plan(**context):
    day = context["ti"].xcom_pull(task_ids="day")
    args = ["spark-submit", "--executor-memory", "6g", "s3://code/etl.py", day]
    return [{"Name": "etl", "HadoopJarStep": {"Jar": "command-runner.jar", "Args": args}}]
with DAG("d"):
    planned = PythonOperator(task_id="plan", python_callable=plan)
    EmrAddStepsOperator(task_id="add", job_flow_id="j-1", steps=${source})`);

test.each(['planned.output', `"{{ ti.xcom_pull(task_ids='plan', key='return_value') }}"`])(
  'steps that a Python task returns are read through %s',
  async (source) => {
    const job = await jobOf({ 'dags/a.py': steps(source) });
    expect([job.platform, confOf(job)[MEMORY]]).toEqual(['emr', '6g @ dags/a.py:5']);
  },
);

test('another key of a task is not what it returns', async () => {
  const { jobs } = await inventoryOf({ 'dags/a.py': steps(`"{{ ti.xcom_pull(task_ids='plan', key='other') }}"`) });
  expect(jobs.filter((job) => job.conf.has(MEMORY))).toEqual([]);
});

test.each([
  [`dag_run.conf.get('memory', params.size)`, '{"size": "3g"}', '3g'],
  [`dag_run.conf.get('memory', params.get('size', '2g'))`, '{}', '2g'],
  [`params.size | default('2g')`, '{"size": "3g"}', '3g'],
  [`var.value.get('memory', '5g')`, '{}', '5g'],
  [`params.size | default('2g')`, 'elsewhere()', undefined],
  [`ds | default('2g')`, '{}', undefined],
  [`dag_run.conf.get('memory')`, '{}', undefined],
])('{{ %s }} with the parameters %s', async (expression, params, value) => {
  const job = await jobOf({
    'dags/a.py': dag(`with DAG("d", params=${params}):
    SparkSubmitOperator(task_id="t", application="a.py", conf={"${MEMORY}": "{{ ${expression} }}"})`),
  });
  expect(job.conf.get(MEMORY).value).toBe(value);
});

test('a step that another file builds is launched by the task that adds it', async () => {
  const job = await jobOf({
    'dags/steps.py':
      'def step(*args):\n    return {"HadoopJarStep": {"Jar": "command-runner.jar", "Args": list(args)}}',
    'dags/a.py': dag(
      'from steps import step\nEmrAddStepsOperator(task_id="add", steps=[step("spark-submit", "a.py")])',
    ),
  });
  expect([job.launcher.file, job.through.at(-1).file]).toEqual(['dags/a.py', 'dags/steps.py']);
});
