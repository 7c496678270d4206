python-restart-from-submitted:
  run: spark-submit --conf spark.task.maxFailures=2 app.py
  python: |
    first = SparkSession.builder.config("spark.task.maxFailures", 5).config("spark.locality.wait", "1s").getOrCreate()
    first.conf.set("spark.sql.shuffle.partitions", 3)
    first.stop()
    SparkSession.builder.config("spark.network.timeout", "300s").getOrCreate()
  keys: task.maxFailures locality.wait network.timeout sql.shuffle.partitions
python-restart-under-plain-python:
  run: python3 app.py
  python: |
    first = SparkSession.builder.config("spark.locality.wait", "1s").config("spark.driver.memory", "2g").getOrCreate()
    first.conf.set("spark.sql.shuffle.partitions", 3)
    first.stop()
    SparkSession.builder.config("spark.driver.memory", "3g").config("spark.task.maxFailures", 5).getOrCreate()
  keys: locality.wait driver.memory task.maxFailures sql.shuffle.partitions
python-third-context-under-plain-python:
  run: python3 app.py
  python: |
    SparkSession.builder.config("spark.locality.wait", "1s").getOrCreate().stop()
    SparkSession.builder.config("spark.task.maxFailures", 5).getOrCreate().stop()
    SparkSession.builder.getOrCreate()
  keys: locality.wait task.maxFailures
python-restart-with-copied-conf:
  python: |
    spark = SparkSession.builder.config("spark.locality.wait", "1s").getOrCreate()
    conf = spark.sparkContext.getConf().setAll([("spark.executor.memory", "3g")])
    spark.stop()
    SparkSession.builder.config(conf=conf).getOrCreate()
  keys: locality.wait executor.memory
python-set-if-missing-after-a-context:
  run: spark-submit --conf spark.task.maxFailures=2 app.py
  python: |
    SparkContext().stop()
    SparkContext(conf=SparkConf().setIfMissing("spark.task.maxFailures", "9").setIfMissing("spark.locality.wait", "1s"))
  keys: task.maxFailures locality.wait
python-system-property-starts-the-jvm:
  run: python3 app.py
  python: |
    SparkContext.setSystemProperty("spark.locality.wait", "1s")
    SparkSession.builder.config("spark.driver.memory", "2g").getOrCreate()
  keys: locality.wait driver.memory
python-context-get-or-create-twice:
  python: |
    SparkContext.getOrCreate(SparkConf().set("spark.locality.wait", "1s"))
    SparkContext.getOrCreate(SparkConf().set("spark.locality.wait", "2s").set("spark.task.maxFailures", "5"))
  keys: locality.wait task.maxFailures
python-context-arguments-beat-conf:
  python: |
    SparkContext(master="local[2]", appName="argument", conf=SparkConf().setMaster("local[3]").setAppName("conf"), environment={"STAGE": "prod"})
  keys: master app.name executorEnv.STAGE
python-second-builder:
  spark: 4.3.0
  python: |
    SparkSession.builder.appName("first").config("spark.sql.ui.retainedExecutions", 5).getOrCreate()
    (SparkSession.builder.appName("second").config("spark.sql.ui.retainedExecutions", 7).config("spark.acme.own", "x")
        .config("spark.sql.shuffle.partitions", 7).config("spark.executor.memory", "3g").getOrCreate())
  keys: app.name sql.ui.retainedExecutions acme.own sql.shuffle.partitions executor.memory
python-discarded-builder:
  python: |
    SparkSession.builder.config("spark.acme.lost", "1")
    SparkSession.builder.getOrCreate()
  keys: acme.lost
python-unset-drops-the-submitted-value:
  run: spark-submit --conf spark.sql.shuffle.partitions=9 --conf spark.acme.a=1 app.py
  python: |
    spark = SparkSession.builder.getOrCreate()
    spark.conf.set("spark.sql.shuffle.partitions", 4)
    spark.conf.unset("spark.sql.shuffle.partitions")
  keys: sql.shuffle.partitions acme.a
python-reset-everything:
  run: spark-submit --conf spark.sql.shuffle.partitions=9 app.py
  python: |
    spark = SparkSession.builder.config("spark.sql.broadcastTimeout", 50).getOrCreate()
    spark.conf.set("spark.sql.shuffle.partitions", 4)
    spark.conf.set("spark.sql.broadcastTimeout", 60)
    spark.conf.set("spark.sql.caseSensitive", True)
    spark.sql("RESET")
  keys: sql.shuffle.partitions sql.broadcastTimeout sql.caseSensitive
python-sql-set-spellings:
  python: |
    spark = SparkSession.builder.getOrCreate()
    spark.sql("SET spark.acme.quoted = 'a b'")
    spark.sql("SET `spark.acme.ticks`=`x;y`")
    spark.sql("""
        -- fewer tasks
        set spark.sql.shuffle.partitions=6 ;
    """)
    spark.sql("SET spark.acme.read")
  keys: acme.quoted acme.ticks sql.shuffle.partitions acme.read
python-new-session-is-separate:
  python: |
    spark = SparkSession.builder.getOrCreate()
    spark.conf.set("spark.sql.shuffle.partitions", 4)
    spark.newSession().conf.set("spark.sql.shuffle.partitions", 8)
  keys: sql.shuffle.partitions
python-caught-refusal:
  python: |
    spark = SparkSession.builder.getOrCreate()
    try:
        spark.conf.set("spark.executor.memory", "3g")
        spark.conf.set("spark.acme.after", "reached")
    except Exception:
        spark.conf.set("spark.acme.handler", "ran")
  keys: executor.memory acme.after acme.handler
python-values-from-the-conf:
  run: spark-submit --conf spark.executor.cores=4 app.py
  python: |
    spark = SparkSession.builder.getOrCreate()
    cores = int(spark.conf.get("spark.executor.cores"))
    spark.conf.set("spark.sql.shuffle.partitions", cores * int(spark.conf.get("spark.acme.waves", "3")))
  keys: sql.shuffle.partitions
python-none-and-floats:
  python: |
    conf = SparkConf().set("spark.acme.none", None).set("spark.acme.big", 2e9).set("spark.acme.half", 7 / 2).set("spark.acme.whole", 8 / 2)
    SparkSession.builder.config(conf=conf).config("spark.acme.floor", -7 // 2).config("spark.acme.list", [1, "a"]).getOrCreate()
  keys: acme.none acme.big acme.half acme.whole acme.floor acme.list
python-conf-beats-key-in-one-call:
  python: SparkSession.builder.config("spark.acme.a", "1", conf=SparkConf().set("spark.acme.b", "2")).getOrCreate()
  keys: acme.a acme.b
python-inheritance-and-properties:
  python: |
    class Base:
        defaults = {"spark.acme.a": "base", "spark.acme.b": "base"}
        @property
        def settings(self):
            return dict(self.defaults)
        def start(self):
            return SparkSession.builder.appName(type(self).__name__.lower()).config(map=self.settings).getOrCreate()
    class Daily(Base):
        @property
        def settings(self):
            return {**super().settings, "spark.acme.b": "daily"}
    Daily().start()
  keys: app.name acme.a acme.b
python-decorator-and-closure:
  python: |
    import functools
    def with_spark(**settings):
        def decorate(function):
            @functools.wraps(function)
            def run(*args):
                builder = SparkSession.builder.appName(function.__name__)
                for key, value in settings.items():
                    builder.config("spark.acme." + key.replace("_", "."), value)
                return function(builder.getOrCreate(), *args)
            return run
        return decorate
    @with_spark(max_rows=10)
    def export(spark, count):
        spark.conf.set("spark.sql.shuffle.partitions", count)
    export(3)
  keys: app.name acme.max.rows sql.shuffle.partitions
python-mutable-default-argument:
  python: |
    def settings(key, found={}):
        found[key] = len(found)
        return found
    settings("spark.acme.a")
    SparkSession.builder.config(map=settings("spark.acme.b")).getOrCreate()
  keys: acme.a acme.b
python-comprehension-and-formats:
  python: |
    sizes = {name: 2 ** index for index, name in enumerate("abc") if name != "b"}
    builder = SparkSession.builder.appName("%s-%02d" % ("job", 7))
    for name, size in sorted(sizes.items(), reverse=True):
        builder = builder.config(f"spark.acme.{name}", "{:.1f}g".format(size * 1.5)).config("spark.acme.last", name)
    builder.getOrCreate()
  keys: app.name acme.a acme.b acme.c acme.last
python-environment-from-the-launcher:
  run: STAGE=prod EMPTY= spark-submit app.py --size 4
  python: |
    import os, sys
    builder = SparkSession.builder.config("spark.acme.stage", os.getenv("STAGE", "dev")).config("spark.acme.empty", os.getenv("EMPTY") or "fallback")
    builder.config("spark.acme.size", sys.argv[sys.argv.index("--size") + 1]).getOrCreate()
  keys: acme.stage acme.empty acme.size
python-import-runs-once:
  python: |
    import tuning
    from tuning import SETTINGS
    SETTINGS["spark.acme.a"] = "changed"
    tuning.start()
  files:
    tuning.py: |
      from pyspark.sql import SparkSession
      SETTINGS = {"spark.acme.a": "original"}
      def start():
          return SparkSession.builder.config(map=SETTINGS).getOrCreate()
      if __name__ == "__main__":
          SETTINGS["spark.acme.main"] = "1"
  keys: acme.a acme.main
python-loop-else-and-finally:
  python: |
    def pick(names):
        try:
            for name in names:
                if name.startswith("z"):
                    break
            else:
                return "none"
            return name
        finally:
            names.append("seen")
    names = ["a", "zed", "zoo"]
    SparkSession.builder.config("spark.acme.a", pick(names)).config("spark.acme.b", pick(["a"])).config("spark.acme.c", ",".join(names)).getOrCreate()
  keys: acme.a acme.b acme.c
python-toml-and-json-layers:
  python: |
    import json, pathlib, tomllib
    here = pathlib.Path(__file__).parent
    settings = tomllib.loads((here / "base.toml").read_text())["spark"] | json.loads((here / "prod.json").read_text())
    SparkSession.builder.config(map=settings).getOrCreate()
  files:
    base.toml: "[spark]\n\"spark.acme.a\" = 1\n\"spark.acme.b\" = true\n\"spark.acme.c\" = 1.50\n"
    prod.json: '{"spark.acme.a": 2.0}'
  keys: acme.a acme.b acme.c
