import { defectsOf, jobsOf, written } from './support';

const CLASSIFICATIONS = `[{ "Classification": "spark-defaults", "Properties": {
  "spark.executor.memory": "4g",
  "spark.speculation": "true" } },
 { "Classification": "spark-hive-site", "Properties": { "spark.not": "this" } }]`;

describe('EMR on EC2', () => {
  test('API JSON: a step beats its cluster, which beats the defaults', async () => {
    const jobs = await jobsOf({
      'flow.json': `{ "ReleaseLabel": "emr-7.1.0", "Configurations": ${CLASSIFICATIONS},
"Steps": [{ "Name": "copy", "HadoopJarStep": { "Jar": "command-runner.jar", "Args": ["s3-dist-cp"] } },
  { "Name": "etl", "HadoopJarStep": { "Jar": "command-runner.jar", "Args": ["spark-submit",
    "--executor-memory", "8g", "s3://b/etl.py"] } }] }`,
      'src/etl.py': '',
    });
    expect(Object.keys(jobs)).toEqual(['etl']);
    expect(written(jobs.etl)).toEqual({
      'spark.executor.memory': '8g @ flow.json:7',
      'spark.speculation': 'true @ flow.json:3',
    });
    expect(jobs.etl).toMatchObject({
      platform: 'emr',
      clusterManager: 'yarn',
      applicationFile: 'src/etl.py',
      open: [],
      launcher: { line: 6 },
    });
    expect(jobs.etl.conf.get('spark.speculation').setting.layer).toBe('cluster');
    expect(jobs.etl.conf.get('spark.dynamicAllocation.enabled').setting.layer).toBe('platform');
  });

  test('commands: the id that one prints links the next, and the files that they name are no jobs', async () => {
    const jobs = await jobsOf({
      'run.sh': `MEMORY=6g
ID=$(aws emr create-cluster --release-label emr-6.15.0 --applications Name=Spark \\
  --configurations file://conf.json --query ClusterId --output text)
aws --region eu-west-1 emr add-steps --cluster-id "$ID" --steps \\
  Type=spark,Name=one,Args=[--driver-memory,$MEMORY,s3://b/one.py] \\
  "Type=CUSTOM_JAR,Name=two,Jar=command-runner.jar,Args=[spark-submit,--num-executors,3,two.py]"
aws emr add-steps --cluster-id j-1 --steps file://steps.json`,
      'conf.json': CLASSIFICATIONS,
      'steps.json': '[\n{ "Type": "Spark", "Name": "three", "Args": ["--conf", "spark.a=1", "three.py"] }]',
    });
    expect(Object.keys(jobs)).toEqual(['one', 'two', 'three']);
    expect(written(jobs.one)).toMatchObject({
      'spark.driver.memory': '6g @ run.sh:5',
      'spark.executor.memory': '4g @ conf.json:2',
    });
    expect(written(jobs.two)['spark.executor.instances']).toBe('3 @ run.sh:6');
    expect(written(jobs.three)).toEqual({ 'spark.a': '1 @ steps.json:2' });
    expect(jobs.three.open).toMatchObject([{ reason: 'the cluster j-1 is not defined in the repository' }]);
  });

  test('Terraform: dynamic steps, and classifications through jsonencode', async () => {
    const jobs = await jobsOf({
      'main.tf': `resource "aws_emr_cluster" "c" {
  release_label = "emr-5.33.0"
  configurations_json = jsonencode([{ Classification = "spark-defaults", Properties = {
    "spark.executor.cores" = 3
  } }])
  dynamic "step" {
    for_each = { a = "1g", b = "2g" }
    content {
      name = step.key
      hadoop_jar_step {
        jar  = "command-runner.jar"
        args = concat(["spark-submit"], ["--driver-memory", step.value], ["etl.py"])
      }
    }
  }
}`,
    });
    expect(written(jobs.b)).toEqual({
      'spark.executor.cores': '3 @ main.tf:4',
      'spark.driver.memory': '2g @ main.tf:12',
    });
    expect(jobs.a.sparkVersion.version).toBe('2.4.7');
  });

  test('Terraform: classifications named by their path', async () => {
    const jobs = await jobsOf({
      'emr/main.tf': 'resource "aws_emr_cluster" "c" { configurations = "conf.json" }',
      'emr/conf.json': CLASSIFICATIONS,
    });
    expect(Object.keys(jobs)).toEqual(['c']);
    expect(written(jobs.c)['spark.speculation']).toBe('true @ emr/conf.json:3');
  });

  test('CloudFormation: a step through a shell, and a whole command as one item', async () => {
    const step = (name, args) => `  ${name}:
    Type: AWS::EMR::Step
    Properties: { JobFlowId: !Ref C, HadoopJarStep: { Jar: command-runner.jar, Args: ${args} } }\n`;
    const jobs = await jobsOf({
      'stack.yaml': `Resources:
  C: { Type: "AWS::EMR::Cluster", Properties: { ReleaseLabel: emr-7.0.0 } }
${step('Shell', '[bash, -c, "cd /tmp && spark-submit --queue etl a.py"]')}${step('Joined', '["spark-submit a.py"]')}`,
    });
    expect(written(jobs.Shell)).toEqual({ 'spark.yarn.queue': 'etl @ stack.yaml:5' });
    expect([jobs.Shell.platform, jobs.Shell.sparkVersion.version, defectsOf(jobs.Shell)]).toEqual(['emr', '3.5.0', []]);
    expect(defectsOf(jobs.Joined)).toEqual(['damaged-argument @ stack.yaml:8']);
  });

  test('Step Functions: steps run on the one cluster that the machine creates', async () => {
    const jobs = await jobsOf({
      'machine.asl.json': `{ "StartAt": "Create", "States": {
"Create": { "Resource": "arn:aws:states:::elasticmapreduce:createCluster.sync", "Parameters": { "Configurations": ${CLASSIFICATIONS} } },
"Run": { "Resource": "arn:aws:states:::elasticmapreduce:addStep.sync", "Parameters": { "ClusterId.$": "$.id", "Step": { "HadoopJarStep": { "Jar": "command-runner.jar",
  "Args.$": "States.Array('spark-submit', '--conf', States.Format('spark.a={}', $.a), '--conf', 'spark.b=2', 'a.py')" } } } } } }`,
    });
    expect(Object.keys(jobs)).toEqual(['Run']);
    expect(written(jobs.Run)).toMatchObject({
      'spark.a': '? @ machine.asl.json:7',
      'spark.b': '2 @ machine.asl.json:7',
      'spark.executor.memory': '4g @ machine.asl.json:3',
    });
  });

  test('a template of classifications is checked alone', async () => {
    const { conf } = await jobsOf({ 'conf.j2': CLASSIFICATIONS.replace('"4g"', '{{ memory }}') });
    expect([conf.platform, written(conf)]).toEqual([
      'defaults',
      { 'spark.executor.memory': '? @ conf.j2:2', 'spark.speculation': 'true @ conf.j2:3' },
    ]);
  });
});

describe('EMR Serverless', () => {
  test('a command: parameters beat overrides, which beat the application', async () => {
    const jobs = await jobsOf({
      'run.sh': `APP=$(aws emr-serverless create-application --type SPARK --release-label emr-7.2.0 \\
  --runtime-configuration '[{"classification":"spark-defaults","properties":{"spark.a":"app","spark.b":"app","spark.c":"app"}}]')
aws emr-serverless start-job-run --name etl --application-id $APP \\
  --job-driver '{"sparkSubmit": {"entryPoint": "s3://'$BUCKET'/etl.py",
    "sparkSubmitParameters": "--conf spark.c=run --conf spark.d='"$D"'"}}' \\
  --configuration-overrides '{"applicationConfiguration": [{"classification": "spark-defaults",
    "properties": {"spark.b": "override", "spark.c": "override"}}]}'`,
      'etl.py': '',
    });
    expect(written(jobs.etl)).toEqual({
      'spark.a': 'app @ run.sh:2',
      'spark.b': 'override @ run.sh:7',
      'spark.c': 'run @ run.sh:5',
      'spark.d': '? @ run.sh:5',
    });
    expect(jobs.etl).toMatchObject({
      platform: 'emr-serverless',
      applicationFile: 'etl.py',
      sparkVersion: { version: '3.5.1' },
    });
  });

  test('applications in Terraform and CloudFormation are checked alone', async () => {
    const jobs = await jobsOf({
      'main.tf': `resource "aws_emrserverless_application" "tf" {
  type = "spark"
  runtime_configuration {
    classification = "spark-defaults"
    properties     = { "spark.a" = "1" }
  }
}
resource "aws_emrserverless_application" "hive" { type = "hive" }`,
      'app.yaml': `Resources:
  Cfn:
    Type: AWS::EMRServerless::Application
    Properties:
      RuntimeConfiguration: [{ Classification: spark-defaults, Properties: { spark.a: "2" } }]`,
    });
    expect(Object.values(jobs).map(written)).toEqual([{ 'spark.a': '2 @ app.yaml:5' }, { 'spark.a': '1 @ main.tf:5' }]);
  });
});

test('EMR on EKS: a request file is one job with the command that sends it', async () => {
  const jobs = await jobsOf({
    'run.sh': 'aws emr-containers start-job-run --cli-input-json file://request.json --release-label emr-6.9.0-latest',
    'request.json': `{ "name": "etl", "releaseLabel": "emr-6.2.0-latest",
"jobDriver": { "sparkSubmitJobDriver": { "entryPoint": "local:///etl.py", "sparkSubmitParameters": "--conf spark.a=1 --conf spark.b=\${B}" } } }`,
  });
  expect(Object.keys(jobs)).toEqual(['etl']);
  expect(written(jobs.etl)).toEqual({ 'spark.a': '1 @ request.json:2', 'spark.b': '? @ request.json:2' });
  expect(jobs.etl).toMatchObject({
    platform: 'emr-eks',
    clusterManager: 'kubernetes',
    launcher: { file: 'run.sh' },
    sparkVersion: { version: '3.3.0' },
  });
});
