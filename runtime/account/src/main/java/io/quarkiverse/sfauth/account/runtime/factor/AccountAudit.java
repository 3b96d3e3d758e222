package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.account.SfFactors;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.feature.audit.AuditLog;
import java.util.Locale;
import org.jboss.logging.Logger;

/** The extension's lines in the audit log. */
final class AccountAudit {
    private static final Logger LOG = Logger.getLogger("io.quarkiverse.sfauth.audit");

    private static final BoundedLog FAILURES = AuditLog.bounded("factor-failed");
    private static final BoundedLog REFUSALS = AuditLog.bounded("factor-add-refused");

    private AccountAudit() {}

    static void log(SfAccountEvent event) {
        if (event instanceof SfAccountEvent.Enrolled e) {
            LOG.infof(
                    "factor-add user=%s %s first=%s",
                    AuditLog.quoted(e.user().userId()), fields(e.factor()), e.first());
        } else if (event instanceof SfAccountEvent.Removed e) {
            LOG.infof("factor-remove user=%s %s", AuditLog.quoted(e.userId()), fields(e.factor()));
        } else if (event instanceof SfAccountEvent.Failed e) {
            FAILURES.infof(
                    "factor-failed user=%s reason=%s address=%s",
                    AuditLog.quoted(e.userId()), e.reason(), AuditLog.quoted(e.address()));
        } else if (event instanceof SfAccountEvent.Locked e) {
            LOG.infof(
                    "factor-locked user=%s until=%s address=%s",
                    AuditLog.quoted(e.userId()), e.until(), AuditLog.quoted(e.address()));
        } else if (event instanceof SfAccountEvent.RecoveryCodeUsed e) {
            LOG.infof(
                    "recovery-code-used user=%s left=%s address=%s",
                    AuditLog.quoted(e.userId()), e.left(), AuditLog.quoted(e.address()));
        }
    }

    static void refused(SfAccountEvent.Enrolling event) {
        REFUSALS.infof(
                "factor-add-refused user=%s kind=%s address=%s",
                AuditLog.quoted(event.user().userId()), word(event.kind()), AuditLog.quoted(event.address()));
    }

    static void recoveryCodesRenewed(Caller caller) {
        LOG.infof(
                "recovery-codes-renewed user=%s address=%s",
                AuditLog.quoted(caller.userId()), AuditLog.quoted(caller.address()));
    }

    private static String fields(SfFactors.Factor factor) {
        return "factor=" + factor.id() + " kind=" + word(factor.kind());
    }

    private static String word(SfFactors.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
