id: result-size-exceeds-driver
severity: notice
title: Results may be larger than the driver's heap
assert:
  conf.spark.driver.maxResultSize: { maximum: { $data: spark.driver.memory } }
message: "{key} is {value}, from {origin}, and the driver's heap is {limit}, so the driver runs out of memory before the limit stops a large result"
why: The limit exists to fail one action with a clear message, where the driver would otherwise die.
fix: Keep the limit well below spark.driver.memory.
examples:
  fail:
    - conf: { spark.driver.memory: 4g, spark.driver.maxResultSize: 8g }
  pass:
    - conf: { spark.driver.memory: 4g, spark.driver.maxResultSize: 2g }
