id: unsafe-output-committer
severity: warning
title: File output committer algorithm 2 is used with speculation
when:
  isLocal: false
deny:
  spark.hadoop.mapreduce.fileoutputcommitter.algorithm.version: 2
  spark.speculation: true
message: >-
  {key} is {value}, from {origin}, and speculation is on; a task attempt that dies while it commits leaves its files
  in the output
why: >-
  Algorithm 2 moves each task's files straight into the destination, one by one. An attempt that is killed or lost
  part-way leaves some of them there, beside those of the attempt that replaces it.
fix: Use algorithm 1 or a committer made for your object store, or turn speculation off.
examples:
  fail:
    - conf: { spark.speculation: true, spark.hadoop.mapreduce.fileoutputcommitter.algorithm.version: 2 }
  pass:
    - conf: { spark.speculation: true, spark.hadoop.mapreduce.fileoutputcommitter.algorithm.version: 1 }
    - conf: { spark.hadoop.mapreduce.fileoutputcommitter.algorithm.version: 2 }
