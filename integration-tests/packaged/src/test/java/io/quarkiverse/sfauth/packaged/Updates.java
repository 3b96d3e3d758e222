package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A thousand updates of one value, twenty at a time, across two nodes. */
public final class Updates {
    private Updates() {}

    public static void assertNoneIsLost(App one, App other) {
        Client client = one.client().signIn("counter");
        Set<String> results = ConcurrentHashMap.newKeySet();
        Waits.together(20, lane -> {
            for (int i = 0; i < 50; i++) {
                Answer answer = client.at((lane % 2 == 0 ? one : other).port()).post("/vault/count");
                assertThat(answer.outcome()).isEqualTo("200");
                results.add(answer.body());
            }
        });
        assertThat(results).hasSize(1000);
        assertThat(client.post("/vault/count").body()).isEqualTo("1001");
    }
}
