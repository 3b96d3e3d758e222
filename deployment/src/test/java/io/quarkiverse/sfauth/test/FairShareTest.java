package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FairShareTest {
    private static final int MAX_CONCURRENT = 8;

    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.validate.timeout=5M
            sf.validate.max-concurrent=%d
            sf.login.max-failures=9
            quarkus.http.proxy.proxy-address-forwarding=true
            quarkus.http.proxy.trusted-proxies=127.0.0.1
            """.formatted(MAX_CONCURRENT));

    private static Answer attempt(String address, String key) {
        Client client = client("X-Forwarded-For: " + address);
        return client.get(LoopbackProvider.callback(client.begin("/auth/login"), "42", "Ann", key));
    }

    /** Returns once the provider has the call, which it never answers. */
    private static CompletableFuture<Answer> hang(String address) {
        String key = LoopbackProvider.Fault.HANG.key();
        CompletableFuture<Answer> answer = CompletableFuture.supplyAsync(() -> attempt(address, key), task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
        });
        Waits.until("the call is under way", () -> LoopbackProvider.calls(key) == 1 || answer.isDone());
        return answer;
    }

    @Test
    void oneAddressMayUseAllCallsButKeepsOnlyItsShareWhenOthersAsk() {
        Waits.together(
                MAX_CONCURRENT,
                desk -> assertThat(attempt("192.0.2.1", LoopbackProvider.keyFor("42"))
                                .status())
                        .isEqualTo(302));

        // One subscriber has the whole /64.
        List<CompletableFuture<Answer>> slow = IntStream.range(0, MAX_CONCURRENT)
                .mapToObj(host -> hang("[2001:db8::" + host + "]"))
                .toList();
        assertThat(slow).noneMatch(CompletableFuture::isDone);
        assertThat(attempt("[2001:db8::f]", LoopbackProvider.keyFor("42")).outcome())
                .isEqualTo("503 busy");

        assertThat(attempt("192.0.2.1", LoopbackProvider.keyFor("42")).status()).isEqualTo(302);
        assertThat(slow.get(0).join().outcome()).isEqualTo("504 provider_timeout");
        // Had the lost call counted as a failure, these two would reach the limit.
        assertThat(attempt("[2001:db8::f]", "wrong").status()).isEqualTo(401);
        assertThat(attempt("[2001:db8::f]", LoopbackProvider.keyFor("42")).status())
                .isEqualTo(302);

        List<CompletableFuture<Answer>> others = Stream.generate(() -> hang("192.0.2.2"))
                .limit(MAX_CONCURRENT / 2)
                .toList();
        assertThat(attempt("192.0.2.2", LoopbackProvider.keyFor("42")).outcome())
                .isEqualTo("503 busy");
        assertThat(others).noneMatch(CompletableFuture::isDone);
        assertThat(slow.subList(MAX_CONCURRENT / 2, MAX_CONCURRENT)).noneMatch(CompletableFuture::isDone);
        assertThat(attempt("192.0.2.1", LoopbackProvider.keyFor("42")).status()).isEqualTo(302);
    }
}
