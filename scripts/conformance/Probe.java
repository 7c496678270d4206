import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;
import scala.collection.Iterator;

/** Writes down what the last context started with, what its session ended with, and how its JVM was started. */
public class Probe extends SparkListener {
  private final Properties facts = new Properties();

  public Probe(SparkConf conf) {
    for (Tuple2<String, String> pair : conf.getAll()) facts.put("context:" + pair._1(), pair._2());
    facts.put("jvm:arguments", String.join("\n", ManagementFactory.getRuntimeMXBean().getInputArguments()));
    facts.put("jvm:classPath", System.getProperty("java.class.path"));
  }

  @Override
  public void onApplicationEnd(SparkListenerApplicationEnd end) {
    if (Sessions.last != null) {
      Iterator<Tuple2<String, String>> pairs = Sessions.last.conf().getAll().iterator();
      while (pairs.hasNext()) {
        Tuple2<String, String> pair = pairs.next();
        facts.put("session:" + pair._1(), pair._2());
      }
      facts.put("jvm:hasSession", "true");
      Sessions.last = null;
    }
    try (OutputStream out = new FileOutputStream(System.getenv("PROBE_OUTPUT"))) {
      facts.store(out, null);
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  /** Spark forgets its default session as it stops, so the session is noted while it lives. */
  static class Sessions {
    static volatile SparkSession last;
  }

  {
    Thread watcher = new Thread(() -> {
      while (true) {
        if (SparkSession.getDefaultSession().isDefined()) {
          SparkSession session = SparkSession.getDefaultSession().get();
          session.conf();
          Sessions.last = session;
        }
        java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
      }
    });
    watcher.setDaemon(true);
    watcher.start();
  }
}
