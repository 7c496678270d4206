from pyspark.sql import SparkSession

spark = SparkSession.builder.master("yarn").getOrCreate()

orders = spark.read.parquet("hdfs:///warehouse/orders")
orders.groupBy("day").count().write.parquet("hdfs:///reports/daily", mode="overwrite")
