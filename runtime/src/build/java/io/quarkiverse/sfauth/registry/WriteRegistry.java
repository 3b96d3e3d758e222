package io.quarkiverse.sfauth.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a Quarkus extension registry that lists our extensions alone, so that their short names resolve before they are
 * published. The build runs this file from source, which keeps it out of the jar.
 */
public final class WriteRegistry {
    private static final String ID = "sf-auth.local";
    /** Quarkus looks for a registry's artifacts under its id, reversed. */
    private static final String GROUP = "local.sf-auth";

    private static final String DESCRIPTOR = "quarkus-registry-descriptor";
    private static final String CATALOG = "quarkus-non-platform-extensions";
    private static final String VERSION = "1.0-SNAPSHOT";

    private final Path folder;

    // Maven never fetches a cached file again under the same name, so each build gives its files new names. The
    // millisecond stands in for the build number, because checkouts share the cache but no counter.
    private final String timestamp;
    private final int buildNumber;

    private WriteRegistry(Path folder, OffsetDateTime now) {
        this.folder = folder;
        this.timestamp = now.format(DateTimeFormatter.ofPattern("uuuuMMdd.HHmmss"));
        this.buildNumber = now.get(ChronoField.MILLI_OF_SECOND) + 1;
    }

    /** Takes the generated quarkus-extension.yaml, the folder to write, Quarkus versions with commas between, and any further extensions' yaml. */
    public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
        List<JsonNode> extensions = new ArrayList<>();
        for (String file :
                Stream.concat(Stream.of(args[0]), Arrays.stream(args).skip(3)).toList()) {
            extensions.add(new YAMLMapper().readTree(Path.of(file).toFile()));
        }
        Path folder = Path.of(args[1]).toAbsolutePath().normalize();
        List<String> versions = quarkusVersions(args[2]);

        new WriteRegistry(folder, OffsetDateTime.now(ZoneOffset.UTC)).write(extensions, versions);
        System.out.println(
                "Registry for Quarkus " + String.join(", ", versions) + ": " + folder.resolve("config.yaml"));
    }

    private static List<String> quarkusVersions(String list) {
        List<String> versions = Arrays.stream(list.split(","))
                .map(String::strip)
                .filter(version -> !version.isEmpty())
                .distinct()
                .toList();
        for (String version : versions) {
            if (!version.matches("\\d+(\\.\\d+\\.\\d+[\\w.-]*|-SNAPSHOT)")) {
                throw new IllegalArgumentException(
                        "'" + version + "' is not an exact Quarkus version. Example: -Dregistry.also=3.34.1,3.35.0");
            }
        }
        return versions;
    }

    private void write(List<JsonNode> extensions, List<String> quarkusVersions)
            throws IOException, NoSuchAlgorithmException {
        Path repository = folder.resolve("maven");
        delete(repository);

        Path descriptors = snapshotFolder(repository, DESCRIPTOR);
        publish(descriptors.resolve(fileName(DESCRIPTOR, "")), descriptor().toPrettyString());
        Path catalogs = snapshotFolder(repository, CATALOG);
        for (String version : quarkusVersions) {
            publish(
                    catalogs.resolve(fileName(CATALOG, "-" + version)),
                    catalog(extensions, version).toPrettyString());
        }

        // With the default policy, Quarkus would go on using another checkout's registry for a day.
        Files.writeString(folder.resolve("config.yaml"), """
                registries:
                  - %s:
                      update-policy: always
                      maven:
                        repository:
                          url: "%s"
                """.formatted(ID, repository.toUri()));
    }

    private static ObjectNode descriptor() {
        ObjectNode descriptor = JsonNodeFactory.instance.objectNode();
        descriptor.putObject("descriptor").put("artifact", coordinates(DESCRIPTOR, ""));
        descriptor.putObject("platforms").put("disabled", true);
        descriptor.putObject("non-platform-extensions").put("artifact", coordinates(CATALOG, ""));
        // Quarkus fails on a descriptor without this. The URL is left to config.yaml, so that a
        // cached one names no checkout.
        descriptor.putObject("maven").putObject("repository").put("id", ID);
        return descriptor;
    }

    private static ObjectNode catalog(List<JsonNode> extensions, String quarkusVersion) {
        String id = coordinates(CATALOG, quarkusVersion);

        ObjectNode catalog = JsonNodeFactory.instance.objectNode();
        catalog.put("id", id);
        catalog.put("platform", false);
        catalog.put("bom", "io.quarkus:quarkus-bom::pom:" + quarkusVersion);
        catalog.put("quarkus-core-version", quarkusVersion);
        for (JsonNode extension : extensions) {
            ObjectNode entry = extension.deepCopy();
            entry.putArray("origins").add(id);
            catalog.withArray("extensions").add(entry);
        }
        return catalog;
    }

    private static String coordinates(String artifactId, String classifier) {
        return String.join(":", GROUP, artifactId, classifier, "json", VERSION);
    }

    private String fileName(String artifactId, String suffix) {
        return artifactId + "-" + VERSION.replace("SNAPSHOT", timestamp + "-" + buildNumber) + suffix + ".json";
    }

    /** Makes an artifact's folder, with the metadata that leads Maven to this build's files. */
    private Path snapshotFolder(Path repository, String artifactId) throws IOException, NoSuchAlgorithmException {
        Path snapshots = Files.createDirectories(
                repository.resolve(GROUP.replace('.', '/')).resolve(artifactId).resolve(VERSION));
        publish(snapshots.resolve("maven-metadata.xml"), """
                <metadata>
                  <groupId>%s</groupId>
                  <artifactId>%s</artifactId>
                  <version>%s</version>
                  <versioning>
                    <snapshot>
                      <timestamp>%s</timestamp>
                      <buildNumber>%s</buildNumber>
                    </snapshot>
                    <lastUpdated>%s</lastUpdated>
                  </versioning>
                </metadata>
                """.formatted(
                        GROUP, artifactId, VERSION, timestamp, buildNumber, timestamp.replace(".", "")));
        return snapshots;
    }

    /** Maven warns about every file that has no checksum beside it. */
    private static void publish(Path file, String text) throws IOException, NoSuchAlgorithmException {
        byte[] bytes = text.getBytes(UTF_8);
        Files.write(file, bytes);
        Files.writeString(
                file.resolveSibling(file.getFileName() + ".sha1"),
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(bytes)));
    }

    private static void delete(Path tree) throws IOException {
        if (Files.notExists(tree)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(tree)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
