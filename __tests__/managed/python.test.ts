import { jobsOf, written } from './support';

test('boto3: steps run on the cluster that an earlier call returned', async () => {
  const jobs = await jobsOf({
    'launch.py': `import boto3
emr = boto3.client("emr")
flow = emr.run_job_flow(Name="c", ReleaseLabel="emr-7.1.0", Configurations=[
    {"Classification": "spark-defaults", "Properties": {"spark.a": "1"}}])
emr.add_job_flow_steps(JobFlowId=flow["JobFlowId"], Steps=[{"Name": "etl", "HadoopJarStep": {
    "Jar": "command-runner.jar", "Args": ["spark-submit", "--conf", "spark.b=2", "etl.py"]}}])`,
  });
  expect(Object.keys(jobs)).toEqual(['etl']);
  expect(written(jobs.etl)).toEqual({ 'spark.a': '1 @ launch.py:4', 'spark.b': '2 @ launch.py:6' });
});

describe('Airflow operators', () => {
  let jobs;
  beforeAll(async () => {
    jobs = await jobsOf({
      'dags/all.py': `from airflow import DAG
from airflow.providers.amazon.aws.operators.emr import *
from airflow.providers.amazon.aws.operators.glue import GlueJobOperator
from airflow.providers.apache.livy.operators.livy import LivyOperator
from airflow.providers.databricks.operators.databricks import DatabricksSubmitRunOperator
from airflow.providers.google.cloud.operators.dataproc import DataprocCreateClusterOperator, DataprocSubmitJobOperator
DEFAULTS = [{"classification": "spark-defaults", "properties": {"spark.a": "cluster"}}]
with DAG("all"):
    EmrCreateJobFlowOperator(task_id="create", job_flow_overrides={"Configurations": DEFAULTS})
    EmrAddStepsOperator(task_id="steps", job_flow_id="{{ ti.xcom_pull(task_ids='create') }}", steps=[
        {"Name": "emr", "HadoopJarStep": {"Jar": "command-runner.jar", "Args": ["spark-submit", "a.py"]}}])
    app = EmrServerlessCreateApplicationOperator(task_id="app", job_type="SPARK", release_label="emr-7.0.0", config={"runtimeConfiguration": DEFAULTS})
    EmrServerlessStartJobOperator(task_id="serverless", application_id=app.output, job_driver={"sparkSubmit": {"entryPoint": "a.py"}})
    GlueJobOperator(task_id="glue", job_name="g", script_location="s3://b/a.py", script_args={"--conf": "spark.a=run"},
        create_job_kwargs={"GlueVersion": "4.0"})
    DataprocCreateClusterOperator(task_id="make", cluster_name="c-{{ ds }}",
        cluster_config={"software_config": {"properties": {"spark:spark.a": "cluster"}}})
    DataprocSubmitJobOperator(task_id="dataproc", job={"placement": {"cluster_name": "c-{{ ds }}"}, "pyspark_job": {"main_python_file_uri": "a.py"}})
    DatabricksSubmitRunOperator(task_id="databricks", new_cluster={"spark_conf": {"spark.a": "own"}}, notebook_task={"notebook_path": "/a"})
    LivyOperator(task_id="livy", file="/a.py", conf={"spark.a": "own"})`,
    });
  });

  test('each is one job', () => expect(Object.keys(jobs)).toHaveLength(6));

  test.each([
    ['emr', 'emr', 'cluster @ dags/all.py:7'],
    ['serverless', 'emr-serverless', 'cluster @ dags/all.py:7'],
    ['glue', 'glue', 'run @ dags/all.py:14'],
    ['dataproc', 'dataproc', 'cluster @ dags/all.py:17'],
    ['databricks', 'databricks', 'own @ dags/all.py:19'],
    ['livy', 'livy', 'own @ dags/all.py:20'],
  ])('%s', (name, platform, setting) => {
    expect([jobs[name].platform, written(jobs[name])]).toEqual([platform, { 'spark.a': setting }]);
  });
});

test('a Dataproc job that cannot be seen is still a job, and open', async () => {
  const { etl } = await jobsOf({
    'dags/etl.py': `from airflow.providers.google.cloud.operators.dataproc import DataprocSubmitJobOperator
from elsewhere import build
DataprocSubmitJobOperator(task_id="etl", job=build())`,
  });
  expect([etl.platform, etl.open.length]).toEqual(['dataproc', 1]);
});
