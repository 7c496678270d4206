import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

/** Gives each text of a file (one a line) to every entry's converter, and writes the results; null is a refusal. */
public class Convert {
  public static void main(String[] args) throws Exception {
    List<String> texts = Files.readAllLines(Path.of(args[0]));
    Map<String, Object> results = new TreeMap<>();
    for (var entry : Registry.entries().entrySet()) {
      List<String> row = new ArrayList<>();
      for (String text : texts) {
        Object value = Registry.convert(entry.getValue(), text);
        row.add(value instanceof Throwable ? null : value instanceof Number || value instanceof Boolean ? "" + value : "");
      }
      results.put(entry.getKey(), row);
    }
    Files.writeString(Path.of(args[1]), Registry.json(results));
    System.exit(0);
  }
}
