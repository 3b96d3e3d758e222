package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import jakarta.inject.Singleton;
import java.util.Map;
import org.jboss.logging.Logger;

/** Tells the account page what a form has done. A flash message would mix with the app's, and a URL could be forged. */
@Singleton
public final class Notices {
    private static final String NAME = "sf-auth-account.notice";
    private static final String PROBLEM = "problem.";
    private static final Logger LOG = Logger.getLogger(Notices.class);

    private final SfSession session;

    Notices(SfSession session) {
        this.session = session;
    }

    Reply done(Visit visit, String key) {
        return tell(visit, "done." + key);
    }

    Reply problem(Visit visit, String key) {
        return tell(visit, PROBLEM + key);
    }

    /** The template's data for the notice, which is then gone. */
    Map<String, Object> take(Visit visit) {
        String key = session.get(NAME, String.class).orElse("");
        session.remove(NAME);
        String text = visit.texts().byKey().containsKey("account." + key) ? visit.text(key) : "";
        return Views.data("text", text, "isProblem", key.startsWith(PROBLEM));
    }

    /** The app's own values may fill the data cookie, and that must not keep a user from these pages. */
    void keepIfRoom(String name, String value) {
        try {
            session.put(name, value);
        } catch (IllegalArgumentException full) {
            LOG.debugf("The data cookie has no room for %s", name);
        }
    }

    private Reply tell(Visit visit, String key) {
        keepIfRoom(NAME, key);
        return visit.redirect(visit.url(AccountPath.ACCOUNT));
    }
}
