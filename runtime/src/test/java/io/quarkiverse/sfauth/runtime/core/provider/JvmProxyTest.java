package io.quarkiverse.sfauth.runtime.core.provider;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.net.ProxyOptions;
import java.net.URI;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmProxyTest {

    /** Nothing is looked up or connected to: the hosts are only names. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            https.proxyHost=                                                    => direct
            https.proxyHost=none                                                => direct
            https.proxyPort=3128                                                => direct
            http.proxyHost=p.invalid                                            => direct
            https.proxyHost=p.invalid                                           => HTTP p.invalid:443 null:null
            https.proxyHost=p.invalid https.proxyPort=3128                      => HTTP p.invalid:3128 null:null
            https.proxyHost=p.invalid https.proxyPort=                          => HTTP p.invalid:443 null:null
            https.proxyHost=[::1]                                               => HTTP [::1]:443 null:null
            https.proxyHost= proxyHost=old.invalid proxyPort=81                 => HTTP old.invalid:81 null:null
            https.proxyHost=p.invalid http.nonProxyHosts=a|*.PROVIDER.invalid   => direct
            https.proxyHost=p.invalid http.nonProxyHosts=provider.invalid       => HTTP p.invalid:443 null:null
            https.proxyHost=p.invalid https.proxyUser=ann https.proxyPassword=x => HTTP p.invalid:443 ann:x
            https.proxyHost=p.invalid https.proxyUser=ann                       => HTTP p.invalid:443 ann:
            https.proxyHost=p.invalid https.proxyUser= https.proxyPassword=     => HTTP p.invalid:443 null:null
            socksProxyHost=s.invalid java.net.socks.username=ann                => SOCKS5 s.invalid:1080 ann:
            socksProxyHost=s.invalid socksProxyVersion=4 https.proxyUser=ann    => SOCKS4 s.invalid:1080 null:null
            """)
    void propertiesMeanWhatTheyMeanToTheJvm(String properties, String expected) {
        assertThat(proxyTo("https://sso.provider.invalid", properties)).isEqualTo(expected);
    }

    @Test
    void aLoopbackProviderIsReachedDirectlyAndPlainHttpAlwaysIs() {
        assertThat(proxyTo("https://localhost", "https.proxyHost=p.invalid")).isEqualTo("direct");
        assertThat(proxyTo("http://localhost", "http.proxyHost=p.invalid http.nonProxyHosts="))
                .isEqualTo("direct");
    }

    private static String proxyTo(String provider, String properties) {
        Properties before = System.getProperties();
        Properties during = new Properties();
        during.putAll(before);
        during.keySet().removeIf(name -> name.toString().matches("(?i).*(proxy|socks).*"));
        for (String property : properties.split(" +", -1)) {
            String[] pair = property.split("=", 2);
            during.put(pair[0], pair[1]);
        }
        System.setProperties(during);
        try {
            ProxyOptions proxy = JvmProxy.to(URI.create(provider));
            return proxy == null
                    ? "direct"
                    : "%s %s:%d %s:%s"
                            .formatted(
                                    proxy.getType(),
                                    proxy.getHost(),
                                    proxy.getPort(),
                                    proxy.getUsername(),
                                    proxy.getPassword());
        } finally {
            System.setProperties(before);
        }
    }
}
