package io.quarkiverse.sfauth.runtime.feature.paseto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.sfauth.runtime.bridge.bouncycastle.BouncyPrimitives;
import io.quarkiverse.sfauth.runtime.core.config.TestSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The official test vectors, from the folder that has {@code v1.json}, {@code v2.json} and {@code v4.json}. */
@EnabledIfSystemProperty(named = "paseto.vectors", matches = ".+", disabledReason = "Needs -Dpaseto.vectors=<folder>")
class VectorsTest {
    static Stream<Arguments> vectors() throws IOException {
        List<Arguments> all = new ArrayList<>();
        for (String version : List.of("v1", "v2", "v4")) {
            Path file = Path.of(System.getProperty("paseto.vectors"), version + ".json");
            new ObjectMapper()
                    .readTree(file.toFile())
                    .path("tests")
                    .forEach(vector -> all.add(Arguments.of(vector.path("name").asText(), version, vector)));
        }
        return all.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("vectors")
    void eachGivesItsStatedResult(String name, String version, JsonNode vector) throws InvalidPaseto {
        boolean offered = vector.has("public-key") || !version.equals("v1");
        // A key of v1.local has no setting, so its tokens meet the same key under the other versions.
        PasetoSettings settings = (vector.has("public-key")
                ? TestSettings.paseto("paseto." + version + "-public="
                        + vector.path("public-key").asText())
                : TestSettings.paseto("paseto." + (offered ? version : "v4") + "-local="
                        + vector.path("key").asText()));
        Opener opener = new Opener(settings.keys(), new BouncyPrimitives());
        String token = vector.path("token").asText();
        byte[] implicit = vector.path("implicit-assertion").asText().getBytes(UTF_8);

        if (vector.path("expect-fail").asBoolean() || !offered) {
            assertThatThrownBy(() -> opener.open(Frame.parse(token), implicit)).isInstanceOf(InvalidPaseto.class);
        } else {
            byte[] payload = opener.open(Frame.parse(token), implicit);
            assertThat(payload).asString(UTF_8).isEqualTo(vector.path("payload").asText());
            assertThat(Frame.parse(token).footer())
                    .asString(UTF_8)
                    .isEqualTo(vector.path("footer").asText());
            assertThat(Claims.parse(payload, settings).all()).containsKeys("data", "exp");
        }
    }
}
