import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** ReadZip ARCHIVE [FOLDER] unpacks into the folder, or prints every file. It sees only the local headers. */
class ReadZip {
  public static void main(String[] args) throws IOException {
    try (var zip = new ZipInputStream(new BufferedInputStream(Files.newInputStream(Path.of(args[0]))))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        if (args.length == 1) {
          zip.transferTo(System.out);
        } else if (!entry.isDirectory()) {
          var path = Path.of(args[1], entry.getName());
          Files.createDirectories(path.getParent());
          Files.copy(zip, path);
        }
      }
    }
    System.out.flush();
  }
}
