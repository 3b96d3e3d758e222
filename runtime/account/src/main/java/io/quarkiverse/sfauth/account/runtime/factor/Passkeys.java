package io.quarkiverse.sfauth.account.runtime.factor;

import com.webauthn4j.WebAuthnManager;
import com.webauthn4j.converter.AttestedCredentialDataConverter;
import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.credential.CredentialRecordImpl;
import com.webauthn4j.data.AuthenticationData;
import com.webauthn4j.data.AuthenticationParameters;
import com.webauthn4j.data.AuthenticationRequest;
import com.webauthn4j.data.PublicKeyCredentialParameters;
import com.webauthn4j.data.PublicKeyCredentialType;
import com.webauthn4j.data.RegistrationData;
import com.webauthn4j.data.RegistrationParameters;
import com.webauthn4j.data.RegistrationRequest;
import com.webauthn4j.data.attestation.authenticator.AuthenticatorData;
import com.webauthn4j.data.attestation.statement.COSEAlgorithmIdentifier;
import com.webauthn4j.data.client.Origin;
import com.webauthn4j.data.client.challenge.DefaultChallenge;
import com.webauthn4j.server.ServerProperty;
import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.account.SfFactors;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.Base64Url;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jboss.logging.Logger;

/**
 * WebAuthn's two ceremonies, verified by webauthn4j. A passkey is a second factor here, so the user's presence is
 * required and a PIN is only preferred. Any make of authenticator will do, so no attestation is asked for.
 */
@Singleton
public final class Passkeys {
    private static final Logger LOG = Logger.getLogger(Passkeys.class);
    private static final int TIMEOUT_MILLIS = 300_000;
    private static final int MAX_DATA_CHARS = 3000;
    private static final List<COSEAlgorithmIdentifier> ALGORITHMS =
            List.of(COSEAlgorithmIdentifier.ES256, COSEAlgorithmIdentifier.RS256);

    /** A browser's answers, in base64url. */
    public record Attestation(String clientData, String attestationObject) {}

    public record Assertion(String credentialId, String clientData, String authenticatorData, String signature) {}

    private final ObjectConverter json = new ObjectConverter();
    private final WebAuthnManager webAuthn = WebAuthnManager.createNonStrictWebAuthnManager(json);
    private final AttestedCredentialDataConverter converter = new AttestedCredentialDataConverter(json);
    private final Accounts accounts;
    private final Tickets tickets;
    private final AccountKeys keys;
    private final AuthenticatorKeys authenticatorKeys;
    private final AccountEvents events;
    private final TimeSource time;

    Passkeys(
            Accounts accounts,
            Tickets tickets,
            AccountKeys keys,
            AuthenticatorKeys authenticatorKeys,
            AccountEvents events,
            TimeSource time) {
        this.accounts = accounts;
        this.tickets = tickets;
        this.keys = keys;
        this.authenticatorKeys = authenticatorKeys;
        this.events = events;
        this.time = time;
    }

    /** For {@code navigator.credentials.create}. The challenge is a ticket. */
    public JsonObject creationOptions(Caller caller, Account account, RelyingParty site) {
        JsonArray algorithms = new JsonArray();
        ALGORITHMS.forEach(algorithm ->
                algorithms.add(new JsonObject().put("type", "public-key").put("alg", algorithm.getValue())));
        String username = caller.user().username();
        return new JsonObject()
                .put("challenge", tickets.issue(Tickets.Use.ADD_PASSKEY, caller).text())
                .put("rp", new JsonObject().put("id", site.id()).put("name", site.name()))
                // A new handle each time: a device would overwrite a passkey of the same handle, though we may yet
                // refuse.
                .put(
                        "user",
                        new JsonObject()
                                .put("id", keys.randomId())
                                .put("name", username)
                                .put("displayName", username))
                .put("pubKeyCredParams", algorithms)
                .put("excludeCredentials", descriptors(account))
                .put(
                        "authenticatorSelection",
                        new JsonObject().put("residentKey", "preferred").put("userVerification", "preferred"))
                .put("attestation", "none")
                .put("timeout", TIMEOUT_MILLIS);
    }

    /** For {@code navigator.credentials.get}. The challenge is a ticket. */
    public JsonObject requestOptions(Caller caller, Account account, RelyingParty site) {
        return new JsonObject()
                .put("challenge", tickets.issue(Tickets.Use.USE_PASSKEY, caller).text())
                .put("rpId", site.id())
                .put("allowCredentials", descriptors(account))
                .put("userVerification", "preferred")
                .put("timeout", TIMEOUT_MILLIS);
    }

    /** The new passkey, not yet stored. Empty if the answer does not hold. */
    public Optional<Credential> verify(Attestation answer, Tickets.Ticket challenge, RelyingParty site, String name) {
        List<PublicKeyCredentialParameters> allowed = ALGORITHMS.stream()
                .map(algorithm -> new PublicKeyCredentialParameters(PublicKeyCredentialType.PUBLIC_KEY, algorithm))
                .toList();
        try {
            RegistrationData verified = webAuthn.verify(
                    new RegistrationRequest(bytes(answer.attestationObject()), bytes(answer.clientData())),
                    new RegistrationParameters(server(site, challenge), allowed, false, true));
            AuthenticatorData<?> made =
                    Objects.requireNonNull(verified.getAttestationObject()).getAuthenticatorData();
            String data = Base64Url.encode(converter.convert(Objects.requireNonNull(made.getAttestedCredentialData())));
            return Optional.of(new Credential(
                            keys.randomId(), SfFactors.Kind.PASSKEY, name, time.now(), 0, data, made.getSignCount()))
                    .filter(unused -> data.length() <= MAX_DATA_CHARS);
        } catch (RuntimeException refused) {
            // Malformed input shows as many kinds of exception.
            LOG.debug("A new passkey was refused", refused);
            return Optional.empty();
        }
    }

    public Verdict check(Caller caller, String challenge, Assertion answer, RelyingParty site) {
        Tickets.Ticket ticket =
                tickets.open(Tickets.Use.USE_PASSKEY, caller, challenge).orElse(null);
        boolean passed = ticket != null
                && accounts.update(caller.userId(), account -> {
                    Optional<Credential> used = account.passkeys().stream()
                            .filter(passkey -> credentialId(passkey).equals(answer.credentialId()))
                            .findFirst()
                            .flatMap(passkey -> afterUse(passkey, answer, server(site, ticket)));
                    if (used.isEmpty() || !account.spent.spend(ticket, time.now())) {
                        return false;
                    }
                    account.replace(used.get());
                    authenticatorKeys.reseal(caller.userId(), account);
                    return true;
                });
        if (passed) {
            return Verdict.PASSED;
        }
        events.report(new SfAccountEvent.Failed(caller.userId(), Verdict.BAD_PASSKEY.reason(), caller.address()));
        return Verdict.BAD_PASSKEY;
    }

    String credentialId(Credential passkey) {
        return Base64Url.encode(converter.extractCredentialId(bytes(passkey.data())));
    }

    private Optional<Credential> afterUse(Credential passkey, Assertion answer, ServerProperty server) {
        try {
            CredentialRecordImpl stored = new CredentialRecordImpl(
                    null,
                    null,
                    null,
                    null,
                    passkey.counter(),
                    converter.convert(bytes(passkey.data())),
                    null,
                    null,
                    null,
                    null);
            AuthenticationData verified = webAuthn.verify(
                    new AuthenticationRequest(
                            bytes(answer.credentialId()),
                            bytes(answer.authenticatorData()),
                            bytes(answer.clientData()),
                            bytes(answer.signature())),
                    new AuthenticationParameters(server, stored, null, false, true));
            return Optional.of(passkey.used(
                    time.now(),
                    Objects.requireNonNull(verified.getAuthenticatorData()).getSignCount()));
        } catch (RuntimeException refused) {
            LOG.debug("A passkey was refused", refused);
            return Optional.empty();
        }
    }

    private JsonArray descriptors(Account account) {
        JsonArray all = new JsonArray();
        account.passkeys()
                .forEach(passkey ->
                        all.add(new JsonObject().put("type", "public-key").put("id", credentialId(passkey))));
        return all;
    }

    private static ServerProperty server(RelyingParty site, Tickets.Ticket challenge) {
        return ServerProperty.builder()
                .origin(new Origin(site.origin()))
                .rpId(site.id())
                .challenge(new DefaultChallenge(bytes(challenge.text())))
                .build();
    }

    private static byte[] bytes(String base64Url) {
        return Base64.getUrlDecoder().decode(base64Url);
    }
}
