package io.quarkiverse.sfauth.account.deployment;

import io.quarkiverse.sfauth.account.runtime.AccountRecorder;
import io.quarkiverse.sfauth.account.runtime.config.AccountProducer;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.AccountEvents;
import io.quarkiverse.sfauth.account.runtime.factor.AccountKeys;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.account.runtime.factor.AuthenticatorKeys;
import io.quarkiverse.sfauth.account.runtime.factor.Codes;
import io.quarkiverse.sfauth.account.runtime.factor.Enrolment;
import io.quarkiverse.sfauth.account.runtime.factor.FactorManager;
import io.quarkiverse.sfauth.account.runtime.factor.OtherAccess;
import io.quarkiverse.sfauth.account.runtime.factor.Passkeys;
import io.quarkiverse.sfauth.account.runtime.factor.RecoveryCodes;
import io.quarkiverse.sfauth.account.runtime.factor.Tickets;
import io.quarkiverse.sfauth.account.runtime.page.AccountPage;
import io.quarkiverse.sfauth.account.runtime.page.AccountRoutes;
import io.quarkiverse.sfauth.account.runtime.page.Notices;
import io.quarkiverse.sfauth.account.runtime.page.SessionList;
import io.quarkiverse.sfauth.account.runtime.page.SetUpPages;
import io.quarkiverse.sfauth.account.runtime.page.TokenPages;
import io.quarkiverse.sfauth.account.runtime.page.VerifyPage;
import io.quarkiverse.sfauth.account.runtime.page.Views;
import io.quarkiverse.sfauth.account.runtime.signin.FactorStep;
import io.quarkiverse.sfauth.account.runtime.signin.LeadToSetUp;
import io.quarkiverse.sfauth.account.runtime.signin.RequiredFactor;
import io.quarkiverse.sfauth.account.runtime.store.FactorStoreCalls;
import io.quarkiverse.sfauth.account.runtime.store.FactorStoreProducer;
import io.quarkiverse.sfauth.deployment.IsEnabled;
import io.quarkiverse.sfauth.deployment.MessagesBuildItem;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Produce;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.FeatureBuildItem;
import io.quarkus.deployment.builditem.RunTimeConfigurationDefaultBuildItem;
import io.quarkus.deployment.builditem.ServiceStartBuildItem;
import io.quarkus.deployment.logging.LoggingSetupBuildItem;
import io.quarkus.tls.deployment.spi.TlsRegistryBuildItem;
import io.quarkus.vertx.http.deployment.FilterBuildItem;
import io.quarkus.vertx.http.deployment.VertxWebRouterBuildItem;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;

/** The beans, the built-in check and the routes. With sign-in switched off, only {@code SfFactors} is left. */
@BuildSteps(onlyIf = AccountEnabled.class)
class AccountProcessor {
    @BuildStep
    FeatureBuildItem feature() {
        return new FeatureBuildItem("sf-auth-account");
    }

    @BuildStep
    AdditionalBeanBuildItem factorBeans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(AccountProducer.class, FactorStoreProducer.class, FactorStoreCalls.class)
                .addBeanClasses(Accounts.class, AccountEvents.class, FactorManager.class)
                .setUnremovable()
                .build();
    }

    @BuildStep(onlyIf = IsEnabled.class)
    AdditionalBeanBuildItem signInBeans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(AccountKeys.class, AuthenticatorKeys.class, RecoveryCodes.class, Tickets.class)
                .addBeanClasses(Codes.class, Passkeys.class, Enrolment.class, OtherAccess.class)
                .addBeanClasses(FactorStep.class, RequiredFactor.class, LeadToSetUp.class)
                .addBeanClasses(AccountRoutes.class, Views.class, Notices.class, VerifyPage.class, AccountPage.class)
                .addBeanClasses(SetUpPages.class, SessionList.class, TokenPages.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    RunTimeConfigurationDefaultBuildItem builtInCheck() {
        return new RunTimeConfigurationDefaultBuildItem(
                "quarkus.sf-auth.checks." + AccountSettings.CHECK + ".page",
                "${quarkus.sf-auth.account.path:/auth}/verify");
    }

    @BuildStep
    MessagesBuildItem texts() {
        return new MessagesBuildItem(Views.FOLDER.substring(1));
    }

    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    @Consume(TlsRegistryBuildItem.class)
    @Consume(LoggingSetupBuildItem.class)
    @Produce(ServiceStartBuildItem.class)
    void routes(AccountRecorder recorder, VertxWebRouterBuildItem routers) {
        recorder.addRoutes(routers.getHttpRouter());
    }

    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    FilterBuildItem leadToSetUp(AccountRecorder recorder) {
        return new FilterBuildItem(recorder.leadToSetUp(), SecurityHandlerPriorities.AUTHORIZATION - 2);
    }
}
