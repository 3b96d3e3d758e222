package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A session value reads back equal, or the write fails and names what would be lost. */
class ValueRoundTripTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            "",
            Values.class,
            TwoGetters.class,
            Seat.class,
            Booking.class,
            Payment.class,
            Card.class,
            Voucher.class,
            Form.class);

    public static final class TwoGetters {
        private final List<String> items = new ArrayList<>();

        public List<String> getItems() {
            return items;
        }

        public List<String> getLines() {
            return items;
        }

        @Override
        public String toString() {
            return items.toString();
        }
    }

    public record Seat(int row, int number) {}

    public record Booking(Map<Seat, String> guests) {}

    public sealed interface Payment {}

    public record Card(int number) implements Payment {}

    public record Voucher(int number) implements Payment {}

    public record Form(Map<String, Object> fields) {}

    @Path("/values/{store}/{name}")
    public static class Values {
        @Inject
        SfSession session;

        static Object sample(String name) {
            TwoGetters bean = new TwoGetters();
            bean.getItems().add("tea");
            return switch (name) {
                case "getters" -> bean;
                case "sealed" -> List.of(new Card(1), new Voucher(1));
                case "cards" -> List.of(new Card(1));
                case "keys" -> Map.of(new Seat(1, 2), "Ann");
                case "booking" -> new Booking(Map.of(new Seat(1, 2), "Ann"));
                case "decimal" -> new Form(Map.of("price", new BigDecimal("19.90")));
                case "long" -> new Form(Map.of("id", 5L));
                default -> throw new IllegalStateException(name);
            };
        }

        @POST
        public String put(@PathParam("store") String store, @PathParam("name") String name) {
            try {
                if (store.equals("cookie")) {
                    session.put("value", sample(name));
                } else {
                    session.serverData().put("value", sample(name)).await().indefinitely();
                }
                return "stored";
            } catch (IllegalArgumentException e) {
                return e.getMessage();
            }
        }

        @GET
        public String get(@PathParam("store") String store, @PathParam("name") String name) {
            if (name.equals("getters")) {
                return (store.equals("cookie")
                                ? session.get("value", TwoGetters.class)
                                : session.serverData()
                                        .get("value", TwoGetters.class)
                                        .await()
                                        .indefinitely())
                        .orElseThrow()
                        .toString();
            }
            return session.get("value", new TypeReference<List<Payment>>() {})
                    .orElseThrow()
                    .toString();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cookie/getters", "server/getters", "cookie/sealed", "cookie/cards"})
    void aValueReadsBackEqual(String path) {
        Client client = client().signIn("42");

        assertThat(client.post("/values/" + path).body()).isEqualTo("stored");
        assertThat(client.get("/values/" + path).body())
                .isEqualTo(Values.sample(path.substring(path.indexOf('/') + 1)).toString());
    }

    @ParameterizedTest
    @CsvSource({
        "keys, ValueRoundTripTest$Seat",
        "booking, ValueRoundTripTest$Seat",
        "decimal, value.fields[price] would come back as java.lang.Double instead of java.math.BigDecimal",
        "long, value.fields[id] would come back as java.lang.Integer instead of java.lang.Long"
    })
    void aRefusalNamesWhatWouldBeLostAndTheOldValueStays(String name, String loss) {
        Client client = client().signIn("42");
        for (String store : List.of("/values/cookie/", "/values/server/")) {
            client.post(store + "getters");

            assertThat(client.post(store + name).body()).contains("could not be read back", loss);
            assertThat(client.get(store + "getters").body()).isEqualTo("[tea]");
        }
    }
}
