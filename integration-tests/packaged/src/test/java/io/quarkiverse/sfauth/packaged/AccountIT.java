package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.AccountForms;
import io.quarkiverse.sfauth.support.AccountForms.Enrolled;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.SoftPasskey;
import io.quarkiverse.sfauth.support.store.MySqlServer;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.SqlServer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The account extension in production, on two nodes with PostgreSQL. The second has rotated its key. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccountIT {
    private static final String KEYS = "-Dquarkus.sf-auth.account.encryption-keys=";
    private static final String OLD_KEY = "an-old-key-for-factors-in-tests-9f8e7d6c5b4a";
    private static final String NEW_KEY = "a-new-key-for-factors-in-tests-1a2b3c4d5e6f7";

    private final SqlServer database = database();
    private App one;
    private App two;

    SqlServer database() {
        return new PostgresServer();
    }

    App launch(List<String> options) {
        return Build.ACCOUNT.start(options);
    }

    private App start(String keys) {
        List<String> options = new ArrayList<>(database.appOptions());
        options.addAll(List.of(KEYS + keys, "-Dpackaged.factors-in-sql=true"));
        return launch(options);
    }

    /** Not before all, when Quarkus has yet to say where it has put a jar. */
    @BeforeEach
    void startAll() {
        if (one != null) {
            return;
        }
        database.start();
        one = start(OLD_KEY + "," + NEW_KEY);
        two = start(NEW_KEY + "," + OLD_KEY);
    }

    @AfterAll
    void stopAll() {
        Stream.of(one, two).filter(Objects::nonNull).forEach(App::close);
        database.close();
    }

    private void rename(String from, String to) {
        String schema = database instanceof MySqlServer ? "app." : "";
        database.ask("ALTER TABLE " + schema + from + " RENAME TO " + schema + to);
    }

    private Enrolled enrol(String userId) {
        return AccountForms.enrol(one.client().signIn(userId), System.currentTimeMillis());
    }

    private List<Answer> inParallel(int count, String userId, String code) throws Exception {
        List<Callable<Answer>> guesses = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Client client = (i % 2 == 0 ? one : two).client().signIn(userId);
            guesses.add(() -> AccountForms.verify(client, code));
        }
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<Answer> answers = new ArrayList<>();
            for (var answer : threads.invokeAll(guesses)) {
                answers.add(answer.get());
            }
            return answers;
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aSignInThatOneNodeHoldsEndsOnTheOther() {
        Enrolled enrolled = enrol("traveller");
        Client client = one.client().signIn("traveller").at(two.port());
        assertThat(client.get("/who").body()).isEqualTo("nobody");

        AccountForms.verify(client, enrolled.app().codeAt(System.currentTimeMillis() + 30_000));
        assertThat(client.get(AccountForms.ACCOUNT, "Accept-Language: de").body())
                .contains("Kontosicherheit", "dieses Gerät");
    }

    @Test
    void fiftyParallelGuessesGetFiveComparisons() throws Exception {
        List<Answer> answers =
                inParallel(50, "besieged", enrol("besieged").app().wrongAt(System.currentTimeMillis()));

        assertThat(answers)
                .filteredOn(answer -> answer.body().contains("That code is wrong"))
                .hasSize(5);
        assertThat(answers)
                .filteredOn(answer -> !answer.body().contains("That code is wrong"))
                .allMatch(answer -> answer.status() == 429);
    }

    @Test
    void aCodeWorksOnceAcrossNodes() throws Exception {
        Enrolled enrolled = enrol("racer");

        for (String code : List.of(
                enrolled.app().codeAt(System.currentTimeMillis() + 30_000),
                enrolled.recoveryCodes().get(0))) {
            assertThat(inParallel(4, "racer", code)).map(Answer::status).containsExactlyInAnyOrder(303, 400, 400, 400);
        }
    }

    @Test
    void aPasskeyOfOneNodeSignsInOnTheOther() throws GeneralSecurityException {
        SoftPasskey passkey = new SoftPasskey();
        Client owner = one.client().signIn("keyholder");
        AccountForms.post(
                owner,
                AccountForms.ACCOUNT + "/passkeys",
                passkey.create(owner.get(AccountForms.ACCOUNT), owner.origin()));
        Client client = two.client().signIn("keyholder");
        assertThat(client.get("/who").body()).isEqualTo("nobody");

        AccountForms.post(client, AccountForms.VERIFY, passkey.get(client.get(AccountForms.VERIFY), client.origin()));
        assertThat(client.get("/who").body()).isEqualTo("keyholder");
    }

    @Test
    void aTableThatGoesMissingLetsNobodyIn() {
        enrol("careful");
        Client client = one.client();
        rename("sf_auth_factors", "elsewhere");
        try {
            assertThat(client.finish(client.begin("/auth/login"), "careful").outcome())
                    .isEqualTo("503 store_unavailable");
        } finally {
            rename("elsewhere", "sf_auth_factors");
        }
    }
}
