package io.quarkiverse.sfauth.deployment.dev;

import io.quarkiverse.sfauth.runtime.observe.DevUiService;
import io.quarkus.deployment.IsDevelopment;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.devui.spi.JsonRPCProvidersBuildItem;
import io.quarkus.devui.spi.page.CardPageBuildItem;
import java.util.Map;

/** The Dev UI card. */
class DevUiProcessor {
    @BuildStep(onlyIf = IsDevelopment.class)
    CardPageBuildItem card(DevServicesConfig config) {
        CardPageBuildItem card = new CardPageBuildItem();
        card.addBuildTimeData(
                "sampleUsers",
                DevServicesProcessor.runsStandIn(config) ? DevServicesProcessor.users(config) : Map.of());
        card.setCustomCard("qwc-sf-auth-card.js");
        return card;
    }

    @BuildStep(onlyIf = IsDevelopment.class)
    JsonRPCProvidersBuildItem service() {
        return new JsonRPCProvidersBuildItem(DevUiService.class);
    }
}
