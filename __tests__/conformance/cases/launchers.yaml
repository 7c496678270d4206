driver-memory-conf-then-flag:
  run: spark-submit --conf spark.driver.memory=2g --driver-memory 3g app.py
  keys: driver.memory
driver-memory-flag-then-conf:
  spark: 4.3.0
  run: spark-submit --driver-memory 3g --conf spark.driver.memory=2g app.py
  keys: driver.memory
driver-options-replaced-not-merged:
  run: spark-submit --driver-java-options -Dacme.a=1 --conf spark.driver.extraJavaOptions=-Dacme.b=2 app.py
  keys: driver.extraJavaOptions
equals-forms-and-short-conf:
  run: spark-submit --master=local[2] --name=a=b -c spark.acme.x=1,spark.acme.y=2 --conf=spark.acme.z== app.py
  keys: master app.name acme.x acme.y acme.z
option-takes-the-next-word:
  run: spark-submit --name --verbose --conf spark.app.name=other app.py
  keys: app.name
master-variable-under-properties:
  run: MASTER='local[3]' spark-submit --properties-file a.conf app.py
  files: { a.conf: "spark.master local[2]\n" }
  keys: master
executor-variables-on-local-master:
  run: SPARK_EXECUTOR_MEMORY=3g SPARK_EXECUTOR_CORES=2 spark-submit --master 'local[2]' --total-executor-cores 4 --driver-cores 2 --queue q app.py
  keys: executor.memory executor.cores cores.max driver.cores yarn.queue
executor-flag-with-master-in-code:
  run: spark-submit --executor-memory 3g --num-executors 4 app.py
  python: SparkSession.builder.master("local[2]").getOrCreate()
  keys: master executor.memory executor.instances
last-properties-file-only:
  run: spark-submit --properties-file a.conf --properties-file b.conf app.py
  files: { a.conf: "spark.acme.a 1\nspark.acme.both a\n", b.conf: "spark.acme.both b\n" }
  keys: acme.a acme.both
extra-properties-files:
  spark: 4.3.0
  run: SPARK_CONF_DIR=conf spark-submit --extra-properties-file a.conf --extra-properties-file b.conf --conf spark.acme.c=conf app.py
  files:
    conf/spark-defaults.conf: "spark.acme.d defaults\nspark.acme.a defaults\n"
    a.conf: "spark.acme.a a\nspark.acme.b a\n"
    b.conf: "spark.acme.b b\nspark.acme.c b\n"
  keys: acme.a acme.b acme.c acme.d
properties-escapes-and-continuation:
  run: spark-submit --properties-file a.conf app.py
  files:
    a.conf: |
      spark.acme.list a,\
          b,\
          c
      spark.acme.path C:\data\new
      spark.acme.quoted "x y"
      spark.acme.colon:=1
      spark.acme.unicode caf\u00e9
      Spark.acme.upper 1
  keys: acme.list acme.path acme.quoted acme.colon acme.unicode acme.upper
properties-byte-order-mark:
  run: spark-submit --properties-file a.conf app.py
  files: { a.conf: "\uFEFFspark.acme.first 1\r\nspark.acme.second 2\r\n" }
  keys: acme.first acme.second
default-and-extra-java-options:
  run: spark-submit --conf 'spark.driver.defaultJavaOptions=-Dspark.acme.a=default -Dspark.acme.b=default' --driver-java-options '-Dspark.acme.b=extra -Dspark.master=local[2] -Dspark.app.name=x' app.py
  keys: acme.a acme.b master app.name
submit-opts-against-java-options:
  run: SPARK_SUBMIT_OPTS='-Dspark.acme.a=opts -Dspark.acme.b=opts' spark-submit --driver-java-options -Dspark.acme.b=extra app.py
  keys: acme.a acme.b
spark-env-fallback-expansion:
  run: |
    export SPARK_CONF_DIR="$PWD/conf" SIZE=3
    spark-submit app.py
  files:
    conf/spark-env.sh: |
      SPARK_DRIVER_MEMORY="${SPARK_DRIVER_MEMORY:-${SIZE}g}"
      MASTER="local[$((SIZE - 1))]"
  keys: driver.memory master
function-locals-and-shift:
  run: |
    size=1
    submit() { local size=$(($2 * 2)) name=${1^^}; shift 2; spark-submit --name "$name" --conf "spark.acme.size=$size" "$@" --conf spark.acme.count=$# app.py; }
    submit nightly 21 --conf spark.acme.rest="a b"
  keys: app.name acme.size acme.count acme.rest
getopts-in-a-wrapper:
  run: bash bin/wrap -m 2g -v -- app.py
  files:
    bin/wrap: |
      #!/bin/bash
      memory=4g verbose=no
      while getopts m:v option; do case $option in m) memory=$OPTARG ;; v) verbose=yes ;; esac; done
      shift $((OPTIND - 1))
      exec spark-submit --driver-memory "$memory" --conf "spark.acme.verbose=$verbose" "$@"
  keys: driver.memory acme.verbose
read-lines-into-options:
  run: |
    options=()
    while IFS='=' read -r key value; do
      [[ -z $key || $key == \#* ]] && continue
      options+=(--conf "$key=$value")
    done < tuning.txt
    spark-submit "${options[@]}" app.py
  files: { tuning.txt: "# tuning\nspark.acme.a=x=y\n\nspark.acme.b=two words\n" }
  keys: acme.a acme.b
here-document-then-eval:
  run: |
    name="daily report"
    command=$(cat <<END
    spark-submit --name "$name" --conf spark.acme.literal='\$HOME' \
      app.py
    END
    )
    eval "$command"
  keys: app.name acme.literal
string-operations:
  run: |
    path=jobs/sales.daily.py; file=${path##*/}; list="a,b,c"
    spark-submit --name "${file%%.*}" --conf "spark.acme.sub=${list//,/;}" --conf spark.acme.cut=${file:6:5} --conf spark.acme.length=${#list} --conf "spark.acme.padded=$(printf %03d 7)" app.py
  keys: app.name acme.sub acme.cut acme.length acme.padded
prefix-assignment-is-not-expanded:
  run: |
    size=1
    size=2 spark-submit --conf spark.acme.size=$size app.py
  keys: acme.size
subshell-and-pipeline-keep-nothing:
  run: |
    size=1
    (size=2)
    echo 3 | read size
    spark-submit --conf spark.acme.size=$size app.py
  keys: acme.size
submit-arguments-beat-code-for-the-heap:
  run: PYSPARK_SUBMIT_ARGS='--driver-memory 3g --conf spark.acme.a=variable --master local[3] pyspark-shell' python3 app.py
  python: SparkSession.builder.config("spark.driver.memory", "2g").config("spark.acme.a", "code").master("local[2]").getOrCreate()
  keys: driver.memory acme.a master
submit-arguments-set-in-code:
  run: python3 app.py
  python: |
    import os
    os.environ["PYSPARK_SUBMIT_ARGS"] = "--driver-memory 3g --conf spark.acme.a=1 pyspark-shell"
    SparkSession.builder.getOrCreate()
  keys: driver.memory acme.a
