/** The connectors and clients that sparkgate knows. To teach it another, add a row. */

/** A data source's short or class name, and the kind of sink that it is. The first match counts. */
export const FORMATS: readonly (readonly [RegExp, string])[] = [
  [/jdbc|^(postgres(ql)?|mysql|mariadb|sqlserver|oracle|teradata|db2)$|microsoft\.sqlserver/, 'jdbc'],
  [/kafka/, 'kafka'],
  [/mongo/, 'mongodb'],
  [/elasticsearch|^es$/, 'elasticsearch'],
  [/opensearch/, 'opensearch'],
  [/redis(?!hift)/, 'redis'],
  [/hbase|phoenix/, 'hbase'],
  [/hudi|hoodie/, 'hudi'],
  [/cassandra|scylla/, 'cassandra'],
  [/dynamodb/, 'dynamodb'],
  [/cosmos/, 'cosmosdb'],
  [/bigtable/, 'bigtable'],
  [/neo4j/, 'neo4j'],
  [/clickhouse/, 'clickhouse'],
  [/couchbase/, 'couchbase'],
  [/aerospike/, 'aerospike'],
  [/kudu/, 'kudu'],
  [/solr/, 'solr'],
  [/kinesis/, 'kinesis'],
  [/eventhubs/, 'eventhubs'],
  [/pulsar/, 'pulsar'],
  [/pubsub/, 'pubsub'],
  [/singlestore|memsql/, 'singlestore'],
  [/snowflake/, 'snowflake'],
  [/redshift/, 'redshift'],
  [/bigquery/, 'bigquery'],
  [/delta/, 'delta'],
  [/iceberg/, 'iceberg'],
  [/paimon/, 'paimon'],
  [/parquet/, 'parquet'],
  [/avro/, 'avro'],
  [/csv/, 'csv'],
  [/json/, 'json'],
  [/(^|\.)orc$/, 'orc'],
  [/(^|\.)xml$/, 'xml'],
  [/^text$/, 'text'],
  [/^hive$/, 'hive'],
  [/^(libsvm|tfrecords?|geoparquet|s3)$|excel/, 'file'],
  [/^console$/, 'console'],
  [/^memory$/, 'memory'],
  [/^noop$/, 'noop'],
];

/** Methods that connectors add to data frames, RDDs and writers. */
export const SAVE_METHODS: ReadonlyMap<string, string> = new Map([
  ['saveAsTextFile', 'text'],
  ['saveAsTextFiles', 'text'],
  ['saveAsObjectFile', 'file'],
  ['saveAsPickleFile', 'file'],
  ['saveAsSequenceFile', 'file'],
  ['saveToEs', 'elasticsearch'],
  ['saveJsonToEs', 'elasticsearch'],
  ['saveToOpenSearch', 'opensearch'],
  ['saveToCassandra', 'cassandra'],
  ['saveToMongoDB', 'mongodb'],
  ['saveToPhoenix', 'hbase'],
  ['toRedisKV', 'redis'],
  ['toRedisHASH', 'redis'],
  ['toRedisLIST', 'redis'],
  ['hbaseBulkPut', 'hbase'],
]);

/** Hadoop output formats that write to a service rather than to files. */
export const OUTPUT_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/\b(Multi)?TableOutputFormat\b/, 'hbase'],
  [/\bEsOutputFormat\b/, 'elasticsearch'],
  [/\bMongoOutputFormat\b/, 'mongodb'],
  [/\bDynamoDBOutputFormat\b/, 'dynamodb'],
  [/\bCqlOutputFormat\b/, 'cassandra'],
  [/\bDBOutputFormat\b/, 'jdbc'],
];

/** Writer options that give each row a key, so that writing it again replaces it. */
export const KEYED_OPTION = /^(es|opensearch)\.mapping\.id$/;

export interface Client {
  readonly kind: string;
  /** Matches the start of the qualified name that the client object comes from. */
  readonly origin: RegExp;
  readonly writes: RegExp;
  /** Methods that run a statement, which says whether they write. */
  readonly statements?: RegExp;
}

const SQL_LIBRARIES =
  /^(psycopg2?|pymysql|mysql\.connector|MySQLdb|mariadb|pyodbc|pymssql|cx_Oracle|oracledb|pg8000|sqlalchemy|jaydebeapi|snowflake\.connector|redshift_connector|clickhouse_(driver|connect)|vertica_python|teradatasql|ibm_db|javax?\.sql|com\.zaxxer\.hikari|org\.apache\.commons\.dbcp2?|org\.springframework\.jdbc|scalikejdbc|org\.postgresql)\b/;

const STATEMENTS =
  /^(execute(many|_batch|_values|Update|LargeUpdate|Batch)?|exec_driver_sql|copy_expert|update|batchUpdate|addBatch)$/;

export const CLIENTS: readonly Client[] = [
  {
    kind: 'jdbc',
    origin: SQL_LIBRARIES,
    writes: /^(copy_from|copyIn|bulk_save_objects|bulk_insert_mappings|add_all|insert_df)$/,
    statements: STATEMENTS,
  },
  // A connection from a pool or a helper that cannot be seen.
  {
    kind: 'jdbc',
    origin: /^(?!sqlite3|duckdb).*\.(prepareStatement|createStatement|cursor)\(\)/,
    writes: /^$/,
    statements: STATEMENTS,
  },
  { kind: 'jdbc', origin: /^(pandas|\?)/, writes: /^to_sql$/ },
  { kind: 'cassandra', origin: /^(cassandra|com\.datastax)\b/, writes: /^$/, statements: /^execute(_async|Async)?$/ },
  {
    kind: 'neo4j',
    origin: /^(neo4j|org\.neo4j)\b/,
    writes: /^(execute_write|write_transaction|writeTransaction|executeWrite)$/,
  },
  { kind: 'kafka', origin: /^(kafka|confluent_kafka|org\.apache\.kafka)\b/, writes: /^(send|produce)$/ },
  { kind: 'pulsar', origin: /^(pulsar|org\.apache\.pulsar)\b/, writes: /^send(_async|Async)?$/ },
  { kind: 'rabbitmq', origin: /^(pika|com\.rabbitmq)\b/, writes: /^basic_?publish$/i },
  { kind: 'pubsub', origin: /^(com\.)?google\.cloud\.pubsub/, writes: /^publish$/ },
  {
    kind: 'eventhubs',
    origin: /^(azure\.(eventhub|servicebus)|com\.azure\.messaging)\b/,
    writes: /^send(_batch|_messages|_event|Messages?)?$/,
  },
  {
    kind: 'mongodb',
    origin: /^(pymongo|(com|org)\.mongodb)\b/,
    writes: /^((insert|update|delete|replace)(_one|_many|One|Many)?|bulk_?write|find_one_and_\w+|findOneAnd\w+)$/i,
  },
  {
    kind: 'redis',
    origin: /^(redis|rediscluster|io\.lettuce|com\.redis)\b/,
    writes:
      /^(m?set(ex|nx)?|hm?set(nx)?|h?incr(by(float)?)?|decr(by)?|[lr]push|[szx]add|zincrby|pfadd|append|publish|del(ete)?|hdel)$/i,
  },
  {
    kind: 'elasticsearch',
    origin: /^(elasticsearch|opensearchpy|org\.(elasticsearch|opensearch)|co\.elastic)\b/,
    writes: /^(index|create|update|delete|(streaming_|parallel_)?bulk)$/,
  },
  {
    kind: 'hbase',
    origin: /^(happybase|org\.apache\.hadoop\.hbase)\b/,
    writes: /^(put|mutate|increment(ColumnValue)?|counter_inc|append)$/,
  },
  { kind: 'solr', origin: /^(pysolr|org\.apache\.solr)\b/, writes: /^add(Beans?)?$/ },
  {
    kind: 'bigquery-api',
    origin: /^(com\.)?google\.cloud\.bigquery\b/,
    writes: /^(insert_rows(_json|_from_dataframe)?|insertAll)$/,
  },
  { kind: 'cosmosdb', origin: /^(com\.)?azure\.cosmos\b/, writes: /^(create|upsert|replace)_?item$/i },
  { kind: 'sqs', origin: /^(boto3|com\.amazonaws|software\.amazon)\b/, writes: /^send_?messages?(_?batch)?$/i },
  { kind: 'sns', origin: /^(boto3|com\.amazonaws|software\.amazon)\b/, writes: /^publish(_?batch)?$/i },
  { kind: 'kinesis', origin: /^(boto3|com\.amazonaws|software\.amazon)\b/, writes: /^put_?record(s|_?batch)?$/i },
  {
    kind: 'dynamodb',
    origin: /^(boto3|com\.amazonaws|software\.amazon)\b/,
    writes: /^(put|update|delete|batch_?write)_?item$/i,
  },
  { kind: 'email', origin: /^(smtplib|boto3)\b/, writes: /^(sendmail|send_email|send_message)$/ },
  {
    kind: 'http',
    origin:
      /^(requests|httpx|aiohttp|sttp|scalaj\.http|okhttp3|java\.net\.http|org\.apache\.(http|hc)|org\.springframework\.web)\b/,
    writes: /^(post(Data|Form|For\w+)?|put|patch|delete|Http(Post|Put|Patch|Delete))$/i,
  },
];
