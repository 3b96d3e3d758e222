package io.quarkiverse.sfauth.deployment.dev;

import io.quarkiverse.sfauth.deployment.IsEnabled;
import io.quarkiverse.sfauth.runtime.bridge.devui.DevUiService;
import io.quarkus.deployment.IsDevelopment;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.devui.spi.JsonRPCProvidersBuildItem;
import io.quarkus.devui.spi.page.CardPageBuildItem;
import io.quarkus.devui.spi.page.Page;
import java.util.Map;

/** The Dev UI card. */
@BuildSteps(onlyIf = IsEnabled.class)
class DevUiProcessor {
    private static final String COMPONENT = "qwc-sf-auth-card.js";

    @BuildStep(onlyIf = IsDevelopment.class)
    CardPageBuildItem card(DevServicesConfig config) {
        CardPageBuildItem card = new CardPageBuildItem();
        card.addBuildTimeData(
                "sampleUsers",
                DevServicesProcessor.runsStandIn(config) ? DevServicesProcessor.users(config) : Map.of());
        card.setCustomCard(COMPONENT);
        // The Dev UI shows a custom card only for an extension that has a page.
        card.addPage(Page.webComponentPageBuilder()
                .title("Sign-in")
                .icon("font-awesome-solid:user-lock")
                .componentLink(COMPONENT));
        return card;
    }

    @BuildStep(onlyIf = IsDevelopment.class)
    JsonRPCProvidersBuildItem service() {
        return new JsonRPCProvidersBuildItem(DevUiService.class);
    }
}
