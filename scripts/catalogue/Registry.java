import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reflective access to the configuration entries of whichever Spark is on the class path. */
final class Registry {
  /** Initialises every Scala object that declares entries, and gives them all by key. */
  static SortedMap<String, Object> entries() throws Exception {
    for (String name : declaringObjects()) {
      try {
        Class.forName(name);
      } catch (LinkageError error) {
        System.err.println("skipped " + name + ": " + error);
      }
    }
    return new TreeMap<>(map(field(module("internal.config.ConfigEntry"), "knownConfigs")));
  }

  private static List<String> declaringObjects() throws Exception {
    List<String> names = new ArrayList<>();
    for (String path : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!new File(path).getName().startsWith("spark-")) continue;
      try (ZipFile jar = new ZipFile(path)) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          String name = entry.getName();
          if (!name.startsWith("org/apache/spark/") || !name.endsWith("$.class")) continue;
          if (text(jar, entry).contains("ConfigBuilder")) names.add(name.replace(".class", "").replace('/', '.'));
        }
      }
    }
    return names;
  }

  static String text(ZipFile jar, ZipEntry entry) throws Exception {
    return new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
  }

  /** What an entry's converter makes of a text: a value, or the exception. */
  static Object convert(Object entry, String text) throws Exception {
    try {
      Method apply = Class.forName("scala.Function1").getMethod("apply", Object.class);
      return unwrap(apply.invoke(field(entry, "valueConverter"), text));
    } catch (InvocationTargetException refusal) {
      return refusal.getCause();
    }
  }

  static Object module(String name) throws Exception {
    return Class.forName("org.apache.spark." + name + "$").getField("MODULE$").get(null);
  }

  /** A field by its Scala name, or null if this release has none. */
  static Object field(Object owner, String name) throws Exception {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!field.getName().equals(name) && !field.getName().endsWith("$$" + name)) continue;
        field.setAccessible(true);
        return field.get(owner);
      }
    }
    return null;
  }

  static Object call(Object owner, String type, String name) throws Exception {
    return Class.forName(type).getMethod(name).invoke(owner);
  }

  static Object unwrap(Object value) throws Exception {
    if (!Class.forName("scala.Option").isInstance(value)) return value;
    return (Boolean) call(value, "scala.Option", "isDefined") ? call(value, "scala.Option", "get") : null;
  }

  static List<Object> list(Object collection) throws Exception {
    List<Object> items = new ArrayList<>();
    if (collection == null) return items;
    Object iterator = call(collection, "scala.collection.Iterable", "iterator");
    while ((Boolean) call(iterator, "scala.collection.Iterator", "hasNext")) {
      items.add(call(iterator, "scala.collection.Iterator", "next"));
    }
    return items;
  }

  @SuppressWarnings("unchecked")
  static Map<String, Object> map(Object source) throws Exception {
    if (source instanceof Map) return (Map<String, Object>) source;
    Map<String, Object> result = new TreeMap<>();
    for (Object pair : list(source)) result.put((String) field(pair, "_1"), field(pair, "_2"));
    return result;
  }

  static String json(Object value) throws Exception {
    Object mapper = Class.forName("com.fasterxml.jackson.databind.ObjectMapper").getConstructor().newInstance();
    return (String) mapper.getClass().getMethod("writeValueAsString", Object.class).invoke(mapper, value);
  }
}
