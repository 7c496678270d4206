import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

/** Loads each line of a file (Base64 of UTF-8) as properties, and writes a line of `key:value` pairs or `refused`. */
public class LoadProperties {
  public static void main(String[] args) throws Exception {
    List<String> results = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      Properties properties = new Properties();
      try {
        properties.load(new StringReader(new String(Base64.getDecoder().decode(line), StandardCharsets.UTF_8)));
        StringJoiner pairs = new StringJoiner(" ");
        for (String key : new TreeSet<>(properties.stringPropertyNames())) {
          pairs.add(encode(key) + ":" + encode(properties.getProperty(key)));
        }
        results.add(pairs.toString());
      } catch (IllegalArgumentException badEscape) {
        results.add("refused");
      }
    }
    Files.write(Path.of(args[1]), results);
  }

  private static String encode(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8));
  }
}
