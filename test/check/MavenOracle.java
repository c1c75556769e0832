import java.io.BufferedReader;
import java.io.InputStreamReader;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;

/** Answers each line "range TAB version TAB other version" with what maven-artifact makes of it. */
public class MavenOracle {
  public static void main(String[] args) {
    new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> {
      String[] fields = line.split("\t", -1);
      DefaultArtifactVersion version = new DefaultArtifactVersion(fields[1]);
      String holds;
      try {
        holds = String.valueOf(VersionRange.createFromVersionSpec(fields[0]).containsVersion(version));
      } catch (InvalidVersionSpecificationException refused) {
        holds = "undefined";
      }
      System.out.println(holds + " " + Integer.signum(version.compareTo(new DefaultArtifactVersion(fields[2]))));
    });
  }
}
