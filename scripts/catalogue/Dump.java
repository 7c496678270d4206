import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Writes what one Spark release knows of its properties as JSON. Its argument is the file to write. */
public class Dump {
  private static final String ENTRY = "org.apache.spark.internal.config.ConfigEntry";
  private static final Pattern KEY = Pattern.compile("(?s)\\x01\\x00(.)(spark\\.[\\w.\\-]+)");

  public static void main(String[] args) throws Exception {
    Map<String, Object> entries = new TreeMap<>();
    for (var entry : Registry.entries().entrySet()) entries.put(entry.getKey(), describe(entry.getValue()));
    Object sql = Registry.module("sql.internal.SQLConf");
    Object core = Registry.module("SparkConf");
    Map<String, Object> dump = new TreeMap<>();
    dump.put("entries", entries);
    dump.put("static", staticKeys(sql, entries.keySet()));
    dump.put("sql", new TreeSet<>(Registry.map(Registry.field(sql, "sqlConfEntries")).keySet()));
    dump.put("deprecated", records(core, "deprecatedConfigs", "version", "deprecationMessage"));
    dump.put("deprecatedSql", records(sql, "deprecatedSQLConfigs", "version", "comment"));
    dump.put("removedSql", records(sql, "removedSQLConfigs", "version", "comment", "defaultValue"));
    dump.put("alternatives", alternatives(core));
    dump.put("literals", literals());
    Files.writeString(Path.of(args[0]), Registry.json(dump));
    System.exit(0);
  }

  private static Map<String, Object> describe(Object entry) throws Exception {
    Map<String, Object> result = new TreeMap<>();
    for (String name : List.of("isPublic", "version")) result.put(name, Registry.field(entry, name));
    result.put("kind", entry.getClass().getSimpleName());
    result.put("alternatives", Registry.list(Registry.field(entry, "alternatives")));
    Object fallback = Registry.field(entry, "fallback");
    if (fallback != null) result.put("fallback", Registry.field(fallback, "key"));
    else result.put("default", Registry.call(entry, ENTRY, "defaultValueString"));
    result.put("facts", Probe.factsOf(entry));
    return result;
  }

  private static Collection<?> staticKeys(Object sql, Set<String> keys) throws Exception {
    try {
      Method isStatic = sql.getClass().getMethod("isStaticConfigKey", String.class);
      List<String> found = new ArrayList<>();
      for (String key : keys) if ((Boolean) isStatic.invoke(sql, key)) found.add(key);
      return found;
    } catch (NoSuchMethodException olderRelease) {
      return (Collection<?>) Registry.field(sql, "staticConfKeys");
    }
  }

  private static Map<String, Object> records(Object owner, String name, String... fields) throws Exception {
    Map<String, Object> result = new TreeMap<>();
    for (var record : Registry.map(Registry.field(owner, name)).entrySet()) {
      List<Object> values = new ArrayList<>();
      for (String field : fields) values.add(Registry.field(record.getValue(), field));
      result.put(record.getKey(), values);
    }
    return result;
  }

  /** For each key, its old names: the name, when it was deprecated, and whether its value is translated. */
  private static Map<String, Object> alternatives(Object core) throws Exception {
    Map<String, Object> result = new TreeMap<>();
    for (var entry : Registry.map(Registry.field(core, "configsWithAlternatives")).entrySet()) {
      List<Object> names = new ArrayList<>();
      for (Object old : Registry.list(entry.getValue())) {
        boolean translated = Registry.field(old, "translation") != null;
        names.add(List.of(Registry.field(old, "key"), Registry.field(old, "version"), translated));
      }
      result.put(entry.getKey(), names);
    }
    return result;
  }

  /** String constants that look like keys, outside the classes that only list deprecated and removed ones. */
  private static Set<String> literals() throws Exception {
    Set<String> found = new TreeSet<>();
    for (String path : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!new File(path).getName().startsWith("spark-")) continue;
      try (ZipFile jar = new ZipFile(path)) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          String name = entry.getName();
          if (!name.matches("org/apache/spark/.*\\.class") || name.matches(".*/(Spark|SQL)Conf\\$?\\.class")) continue;
          Matcher match = KEY.matcher(Registry.text(jar, entry));
          while (match.find()) if (match.group(1).charAt(0) == match.group(2).length()) found.add(match.group(2));
        }
      }
    }
    return found;
  }
}
