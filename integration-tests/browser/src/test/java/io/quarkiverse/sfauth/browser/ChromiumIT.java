package io.quarkiverse.sfauth.browser;

import io.quarkiverse.sfauth.support.Programs;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

class ChromiumIT extends InEveryBrowser {
    @Override
    RemoteWebDriver launch() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.need("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-quic",
                        "--disable-background-networking",
                        "--disable-component-update",
                        InChromium.LOOPBACK_ONLY);
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            options.addArguments("--no-sandbox");
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.need("chromedriver").toFile())
                        .build(),
                options);
    }
}
