import fc from 'fast-check';
import { maskLine, maskSecrets, secretRanges } from '../../src/spark/secrets';

const SECRET = 'amber-Heron-51';

test.each([
  ['spark.hadoop.fs.s3a.secret.key', '@'],
  ['spark.hadoop.fs.s3a.bucket.lake.session.token', '@'],
  ['spark.hadoop.fs.s3n.awsSecretAccessKey', '@'],
  ['spark.hadoop.fs.azure.account.key.lake.dfs.core.windows.net', '@'],
  ['fs.azure.account.oauth2.client.secret.lake.dfs.core.windows.net', '@'],
  ['spark.hadoop.javax.jdo.option.ConnectionPassword', '@'],
  ['spark.authenticate.secret', '@'],
  ['spark.kubernetes.authenticate.submission.oauthToken', '@'],
  ['spark.sql.catalog.lake.credential', '@'],
  ['spark.executorEnv.AWS_SECRET_ACCESS_KEY', '@'],
  ['PGPASSWORD', '@'],
  ['SERVICE_API_KEY', '@'],
  ['--db-password', '@'],
  ['', '--token=@'],
  ['spark.driver.extraJavaOptions', '-Xss4m -Djavax.net.ssl.trustStorePassword=@ -Da=b'],
  ['spark.shop.url', 'jdbc:sqlserver://db;user=etl;password=@;encrypt=true'],
  ['spark.shop.url', 'jdbc:mysql://db/shop?user=etl&password=@'],
  ['spark.shop.jaas', 'PlainLoginModule required username="etl" password="@";'],
])('%s=%s holds a secret', (name, value) => {
  expect(maskSecrets(name, value.replace('@', SECRET))).toBe(value.replace('@', '*****'));
});

test("a URL's password is masked, and its user and host are not", () => {
  expect(maskSecrets('spark.mongodb.uri', `mongodb://etl:${SECRET}@db/shop`)).toBe('mongodb://etl:*****@db/shop');
});

test.each([
  ...['${env:KEY}', '$KEY', '{{secrets/lake/key}}', '{{ var.value.key }}', '\uFFFC', '/run/secrets/key', 'key.json'],
  ...[
    'jceks://hdfs/keys.jceks',
    'EMR.secret@lake',
    'arn:aws:secretsmanager:eu-west-1:1:secret:a',
    'com.example.vault.Provider',
  ],
  ...['', '<secret key>', 'YOUR_SECRET_KEY', 'changeme', 'xxxxxxxx', 'true', 'minioadmin', 'minio123', 'password'],
])('%j says where a secret is, or stands in for one', (value) => {
  expect(secretRanges('spark.hadoop.fs.s3a.secret.key', value)).toEqual([]);
});

test.each([
  ['spark.hadoop.fs.s3a.access.key', 'AKIA5FJ2K1L0Q8XW7PZM'],
  ['spark.kubernetes.driver.secretKeyRef.DB_PASSWORD', 'warehouse:password'],
  ['spark.kubernetes.executor.secrets.db-password', 'mnt'],
  ['spark.kubernetes.container.image.pullSecrets', 'registry-login'],
  ['spark.kubernetes.kerberos.tokenSecret.itemKey', 'hadoop'],
  ['spark.hadoop.fs.azure.account.oauth2.client.id', '3f2504e0'],
  ['spark.kerberos.renewal.credentials', 'ccache'],
  ['spark.shop.partition.key', 'customer'],
  ['spark.shop.path', 'abfss://raw@lake.dfs.core.windows.net/a'],
  ['spark.redaction.regex', '(?i)secret|password|token'],
])('%s=%s is no secret', (name, value) => {
  expect(secretRanges(name, value)).toEqual([]);
});

test.each([
  '  --conf spark.hadoop.fs.s3a.secret.key=@ \\',
  'spark.hadoop.fs.s3a.secret.key   @',
  'export DB_PASSWORD="@"',
  'PASSWORD=${PASSWORD:-@}',
  '    "spark.executorEnv.DB_PASSWORD": "@",',
  ".config('spark.ssl.keyPassword', '@')",
  'os.environ["API_TOKEN"] = "@"',
])('the line %s is masked, and keeps its columns', (line) => {
  expect(maskLine(line.replace('@', SECRET))).toBe(line.replace('@', '*'.repeat(SECRET.length)));
});

test.each(['password = os.getenv("PASSWORD")', '.option("password", password)', '--conf a.secret="$SECRET"'])(
  'the line %s stays readable',
  (line) => expect(maskLine(line)).toBe(line),
);

test('a known secret is masked under any name', () => {
  expect(maskLine(`K=${SECRET}`, [SECRET])).toBe('K=**************');
});

test('ranges are ordered and inside the text, and a masked line keeps its length', () => {
  const words = fc.constantFrom('password', 'token', '=', ':', '://', '@', '"', "'", ' ', ';', '\\', SECRET);
  fc.assert(
    fc.property(fc.array(words, { maxLength: 14 }), (parts) => {
      const text = parts.join('');
      const edges = secretRanges('a', text).flatMap(({ start, end }) => [start, end]);
      expect([0, ...edges, text.length]).toEqual([0, ...edges, text.length].sort((a, b) => a - b));
      expect(maskLine(text)).toHaveLength(text.length);
    }),
    { seed: 3, numRuns: 500 },
  );
});
