id: logging-config-ignored
severity: warning
title: The job's Spark does not read its Log4j file
each: confFiles
checks:
  - deny: { name: [log4j.properties, log4j.xml], sparkVersion: { minVersion: '3.3' } }
    unless:
      - confFiles: { contains: { properties: { name: { pattern: '^log4j2\.(properties|xml|ya?ml|json)$' } } } }
      - systemProperties.driver.log4j.configuration: { exists: true }
    message: Spark {sparkVersion} uses Log4j 2 and reads log4j2.properties, so it ignores {name}
    fix: Rewrite the file in Log4j 2's syntax, as log4j2.properties.
  - deny: { name: [log4j2.properties, log4j2.xml], sparkVersion: { maxVersion: '3.2' } }
    unless:
      confFiles: { contains: { properties: { name: { enum: [log4j.properties, log4j.xml] } } } }
    message: Spark {sparkVersion} uses Log4j 1 and reads log4j.properties, so it ignores {name}
    fix: Rewrite the file in Log4j 1's syntax, as log4j.properties.
why: Spark moved from Log4j 1 to Log4j 2 in 3.3. With the other generation's file, it logs with its own defaults.
fix: Provide the file of the generation that the job's Spark reads.
examples:
  fail:
    - sparkVersion: 3.5.1
      files:
        run.sh: SPARK_CONF_DIR=conf spark-submit job.py
        conf/log4j.properties: log4j.rootCategory=WARN, console
    - sparkVersion: 3.2.4
      files:
        run.sh: SPARK_CONF_DIR=conf spark-submit job.py
        conf/log4j2.properties: rootLogger.level = warn
  pass:
    - sparkVersion: 3.5.1
      files:
        run.sh: SPARK_CONF_DIR=conf spark-submit job.py
        conf/log4j2.properties: rootLogger.level = warn
    - sparkVersion: 3.5.1
      files:
        run.sh: SPARK_CONF_DIR=conf spark-submit job.py
        conf/log4j.properties: log4j.rootCategory=WARN, console
        conf/log4j2.properties: rootLogger.level = warn
