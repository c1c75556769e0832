import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Stands in for the game: writes down how it was started, and exits with 7. */
public class Server {
  public static void main(String[] args) throws IOException {
    Files.write(Path.of("flags.txt"), ManagementFactory.getRuntimeMXBean().getInputArguments());
    Files.write(Path.of("arguments.txt"), List.of(args));
    System.err.println("A warning, which must not stop the script");
    System.exit(7);
  }
}
