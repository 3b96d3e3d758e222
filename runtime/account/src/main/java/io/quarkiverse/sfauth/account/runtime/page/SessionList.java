package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.BoundSessions;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The account page's list of sessions, and its buttons. */
@Singleton
public final class SessionList {
    private final SfSessionManager sessions;
    private final Notices notices;
    private final TimeSource time;
    private final BoundSessions bindings;

    SessionList(SfSessionManager sessions, Notices notices, TimeSource time, BoundSessions bindings) {
        this.bindings = bindings;
        this.sessions = sessions;
        this.notices = notices;
        this.time = time;
    }

    Map<String, Object> section(Visit visit) {
        List<SfSessionInfo> all = list(visit);
        Set<String> bound =
                CallerContext.toUni(() -> bindings.among(all)).await().indefinitely();
        return Views.data(
                "rows",
                        all.stream()
                                .sorted(Comparator.comparing(one -> !isCurrent(visit, one)))
                                .map(one -> row(visit, one, bound.contains(one.id())))
                                .toList(),
                "hasOthers", all.stream().anyMatch(one -> !isCurrent(visit, one)),
                "action", visit.url(AccountPath.END_SESSION));
    }

    Reply end(Visit visit) {
        if (!visit.field("others").isEmpty()) {
            sessions.revokeOthers(visit.userId(), visit.caller().browser())
                    .await()
                    .indefinitely();
            return notices.done(visit, "others-ended");
        }
        String id = visit.field("id");
        if (list(visit).stream().noneMatch(one -> one.id().equals(id) && !isCurrent(visit, one))) {
            return notices.problem(visit, "gone");
        }
        sessions.revoke(visit.userId(), id).await().indefinitely();
        return notices.done(visit, "session-ended");
    }

    private Map<String, Object> row(Visit visit, SfSessionInfo session, boolean bound) {
        boolean current = isCurrent(visit, session);
        String active = current ? visit.text("ago.now") : Times.ago(visit, session.lastSeenAt(), time.now());
        return Views.data(
                "id",
                session.id(),
                "name",
                Devices.name(visit, session.userAgent()),
                "facts",
                visit.text("sessions.active", active),
                "address",
                session.address(),
                "current",
                current,
                "bound",
                bound);
    }

    private List<SfSessionInfo> list(Visit visit) {
        return sessions.list(visit.userId()).await().indefinitely();
    }

    private static boolean isCurrent(Visit visit, SfSessionInfo session) {
        return session.id().equals(visit.caller().browser());
    }
}
