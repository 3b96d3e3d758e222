package io.quarkiverse.sfauth.cookbook;

import io.quarkus.credentials.CredentialsProvider;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;

// tag::provider[]
@ApplicationScoped
@Named("secret-files")
public class SecretFiles implements CredentialsProvider {
    private final Path folder;

    SecretFiles(@ConfigProperty(name = "secrets.folder", defaultValue = "/run/secrets") Path folder) {
        this.folder = folder;
    }

    @Override
    public Map<String, String> getCredentials(String name) {
        try {
            return Map.of(PASSWORD_PROPERTY_NAME, Files.readString(folder.resolve(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
// end::provider[]
