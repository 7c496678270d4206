java-conf-restores-submitted:
  run: spark-submit --class Main --master 'local[2]' --conf spark.acme.a=submitted app.jar
  java: |
    public class Main {
      public static void main(String[] args) {
        SparkSession.builder().master("local[3]").config("spark.acme.a", "code").config("spark.acme.b", "code").config(new SparkConf()).getOrCreate().range(1);
      }
    }
  keys: master acme.a acme.b
java-conf-without-defaults:
  run: spark-submit --class Main --conf spark.acme.a=submitted --conf spark.acme.b=submitted app.jar
  java: |
    public class Main {
      public static void main(String[] args) {
        SparkSession.builder().config(new SparkConf(false).setIfMissing("spark.acme.a", "code")).getOrCreate().range(1);
      }
    }
  keys: acme.a acme.b
java-property-set-after-the-conf:
  run: spark-submit --class Main --conf spark.locality.wait=1s app.jar
  java: |
    public class Main {
      public static void main(String[] args) {
        System.setProperty("spark.task.maxFailures", "5");
        SparkConf conf = new SparkConf();
        System.setProperty("spark.locality.wait", "2s");
        System.setProperty("spark.network.timeout", "300s");
        new JavaSparkContext(conf).stop();
      }
    }
  keys: task.maxFailures locality.wait network.timeout
java-remove-a-submitted-key:
  run: spark-submit --class Main --conf spark.locality.wait=1s app.jar
  java: |
    public class Main {
      public static void main(String[] args) {
        new JavaSparkContext(new SparkConf().remove("spark.locality.wait")).stop();
      }
    }
  keys: locality.wait
java-restart-and-numbers:
  spark: 4.3.0
  java: |
    public class Main {
      enum Size { SMALL(2), LARGE(8); final int factor; Size(int factor) { this.factor = factor; } }
      public static void main(String[] args) {
        SparkSession.builder().config("spark.locality.wait", "1s").getOrCreate().stop();
        SparkSession.builder().config("spark.acme.ratio", 7 / 2).config("spark.acme.real", 1e3).config("spark.acme.text", 1 + 2 + "g" + 1 + 2)
            .config("spark.acme.size", String.format("%s-%d", Size.LARGE, Size.LARGE.factor * 64L)).getOrCreate().range(1);
      }
    }
  keys: locality.wait acme.ratio acme.real acme.text acme.size
java-switch-and-streams:
  run: spark-submit --class Main app.jar prod a=1 b=2
  java: |
    public class Main {
      public static void main(String[] args) {
        SparkSession.Builder builder = SparkSession.builder();
        switch (args[0]) {
          case "prod": builder.config("spark.acme.prod", true);
          case "test": builder.config("spark.acme.test", true); break;
          default: builder.config("spark.acme.other", true);
        }
        Arrays.stream(args).skip(1).map(pair -> pair.split("=")).forEach(pair -> builder.config("spark.acme." + pair[0], pair[1]));
        builder.getOrCreate().range(1);
      }
    }
  keys: acme.prod acme.test acme.other acme.a acme.b
scala-initialisation-order:
  scala: |
    trait Job {
      val size: Int = 1
      lazy val name = s"job-$size"
      val early = s"early-$size"
    }
    object Main extends Job {
      override val size = 5
      def main(args: Array[String]): Unit = SparkSession.builder.appName(name).config("spark.acme.size", size).getOrCreate.range(1)
    }
  keys: app.name acme.size
scala-options-and-match:
  run: STAGE=prod spark-submit --class Main --conf spark.acme.waves=3 app.jar
  scala: |
    object Main {
      case class Tuning(partitions: Int = 10, extra: Map[String, String] = Map.empty)
      def main(args: Array[String]): Unit = {
        val conf = new SparkConf()
        val tuning = sys.env.get("STAGE") match {
          case Some("prod") => Tuning().copy(extra = Map("spark.acme.stage" -> "prod"))
          case _ => Tuning(2)
        }
        conf.setAll(tuning.extra).set("spark.sql.shuffle.partitions", (tuning.partitions * conf.getInt("spark.acme.waves", 1)).toString)
        if (!conf.contains("spark.master")) conf.setMaster("local[2]")
        conf.getOption("spark.acme.waves").foreach(waves => conf.set("spark.acme.seen", waves))
        SparkSession.builder().config(conf).getOrCreate().range(1)
      }
    }
  keys: master acme.stage sql.shuffle.partitions acme.seen
scala-unused-lazy-value:
  spark: 4.3.0
  scala: |
    object Sessions {
      lazy val debug = SparkSession.builder().config("spark.acme.debug", true).getOrCreate()
      def plain = SparkSession.builder().config(Map("spark.acme.plain" -> 1, "spark.acme.ratio" -> 0.5)).getOrCreate()
    }
    object Main { def main(args: Array[String]): Unit = Sessions.plain.range(1) }
  keys: acme.debug acme.plain acme.ratio
scala-context-then-session:
  scala: |
    object Main {
      def main(args: Array[String]): Unit = {
        sys.props("spark.task.maxFailures") = "5"
        val sc = new SparkContext("local[2]", "positional")
        SparkSession.builder().master("local[3]").config("spark.sql.ui.retainedExecutions", "7").config("spark.locality.wait", "1s").getOrCreate().range(1)
      }
    }
  keys: master app.name task.maxFailures sql.ui.retainedExecutions locality.wait
