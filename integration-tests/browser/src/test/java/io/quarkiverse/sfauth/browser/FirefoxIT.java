package io.quarkiverse.sfauth.browser;

import com.sun.net.httpserver.HttpServer;
import io.quarkiverse.sfauth.support.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.RemoteWebDriver;

class FirefoxIT extends InEveryBrowser {
    @Override
    RemoteWebDriver launch() throws IOException {
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(Programs.need("firefox-esr", "firefox"))
                .addArguments("-headless")
                .addPreference("network.dns.localDomains", PLAIN_HOST)
                .addPreference("network.dns.disablePrefetch", true)
                .addPreference("network.trr.mode", 5)
                .addPreference("network.captive-portal-service.enabled", false)
                .addPreference("network.connectivity-service.enabled", false)
                .addPreference("dom.push.connection.enabled", false)
                .addPreference("dom.security.https_first", false);
        GeckoDriverService driver = new GeckoDriverService.Builder()
                .usingDriverExecutable(Programs.need("geckodriver").toFile())
                // Without it, a release build ignores the driver's setting that turns Remote Settings off.
                .withEnvironment(Map.of("MOZ_REMOTE_SETTINGS_DEVTOOLS", "1"))
                .build();
        keepToLoopback(options);
        return new FirefoxDriver(driver, options);
    }

    /** Whatever else Firefox wants from the internet goes to a proxy that serves nothing. */
    private void keepToLoopback(FirefoxOptions options) throws IOException {
        HttpServer deadEnd = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        deadEnd.start();
        untilTheEnd(() -> deadEnd.stop(0));
        int port = deadEnd.getAddress().getPort();
        options.addPreference("network.proxy.type", 1)
                .addPreference("network.proxy.http", "127.0.0.1")
                .addPreference("network.proxy.http_port", port)
                .addPreference("network.proxy.ssl", "127.0.0.1")
                .addPreference("network.proxy.ssl_port", port)
                .addPreference("network.proxy.no_proxies_on", PLAIN_HOST)
                .addPreference("network.proxy.allow_bypass", false)
                .addPreference("network.proxy.failover_direct", false);
    }
}
