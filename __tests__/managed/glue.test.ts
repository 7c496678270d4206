import { jobsOf, written } from './support';

test('API YAML: pairs are chained by --conf and never by commas', async () => {
  const jobs = await jobsOf({
    'jobs.yaml': `- Name: etl
  GlueVersion: 5.0
  Command: { Name: glueetl, ScriptLocation: s3://b/Etl.scala }
  DefaultArguments:
    --job-language: scala
    --class: acme.Etl
    --conf: >-
      spark.a=1,spark.b=2
      --conf spark.c=x=y
- Name: shell
  Command: { Name: pythonshell }`,
  });
  expect(Object.keys(jobs)).toEqual(['etl']);
  expect(written(jobs.etl)).toEqual({ 'spark.a': '1,spark.b=2 @ jobs.yaml:8', 'spark.c': 'x=y @ jobs.yaml:9' });
  expect(jobs.etl).toMatchObject({ platform: 'glue', language: 'scala', sparkVersion: { version: '3.5.4' } });
});

test("commands: a run's --conf replaces the job's whole, and a run without one is no further job", async () => {
  const jobs = await jobsOf({
    'create.sh': `aws glue create-job --name etl --command Name=glueetl,ScriptLocation=s3://b/etl.py --glue-version 3.0 \\
  --default-arguments '{"--conf": "spark.a=1 --conf spark.b=1"}'`,
    Makefile: `big:\n\taws glue start-job-run --job-name etl --arguments='--conf="spark.a=2"'\nplain:\n\taws glue start-job-run --job-name etl\n`,
  });
  expect(Object.keys(jobs).sort()).toEqual(['big', 'etl']);
  expect(written(jobs.etl)).toEqual({ 'spark.a': '1 @ create.sh:2', 'spark.b': '1 @ create.sh:2' });
  expect([written(jobs.big), jobs.big.sparkVersion.version]).toEqual([{ 'spark.a': '2 @ Makefile:2' }, '3.1.1']);
});

test('Terraform: what is unknown after the last pair leaves that pair known and the job open', async () => {
  const { etl } = await jobsOf({
    'main.tf': `variable "more" {}
resource "aws_glue_job" "etl" {
  non_overridable_arguments = { "--conf" = "spark.a=1 \${var.more}" }
  default_arguments         = { "--conf" = "spark.b=2" }
}`,
  });
  expect(written(etl)).toEqual({ 'spark.a': '1 @ main.tf:3' });
  expect(etl.open).toMatchObject([{ reason: '`var.more` has no value in the repository' }]);
});
