from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()

orders = spark.read.parquet("hdfs:///warehouse/orders")
orders.write.jdbc("jdbc:postgresql://db.example.com/shop", "orders", mode="append")
