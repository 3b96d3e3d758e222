package io.quarkiverse.sfauth.runtime.core.provider;

import io.vertx.core.net.ProxyOptions;
import io.vertx.core.net.ProxyType;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The JVM's own proxy, which is the one outside setting that counts: without it some hosts have no way out. */
final class JvmProxy {

    private JvmProxy() {}

    /** Null for a direct connection. The JVM's selector decides, so its properties mean here what they mean there. */
    static @Nullable ProxyOptions to(URI provider) {
        ProxySelector selector = ProxySelector.getDefault();
        // Plain http is allowed only on this host, and a proxy could read the key and forge the answer.
        if (selector == null || !provider.getScheme().equals("https")) {
            return null;
        }
        Proxy proxy = selector.select(provider).stream().findFirst().orElse(Proxy.NO_PROXY);
        // "none" is how Quarkus's REST clients are told to go direct.
        if (!(proxy.address() instanceof InetSocketAddress address)
                || address.getHostString().equals("none")) {
            return null;
        }
        ProxyOptions options =
                new ProxyOptions().setHost(address.getHostString()).setPort(address.getPort());
        if (proxy.type() == Proxy.Type.HTTP) {
            return withUser(options, "https.proxyUser", "https.proxyPassword");
        }
        options.setType(Integer.getInteger("socksProxyVersion", 5) == 4 ? ProxyType.SOCKS4 : ProxyType.SOCKS5);
        return withUser(options, "java.net.socks.username", "java.net.socks.password");
    }

    private static ProxyOptions withUser(ProxyOptions options, String userProperty, String passwordProperty) {
        String user = System.getProperty(userProperty, "");
        return user.isEmpty()
                ? options
                : options.setUsername(user).setPassword(System.getProperty(passwordProperty, ""));
    }
}
