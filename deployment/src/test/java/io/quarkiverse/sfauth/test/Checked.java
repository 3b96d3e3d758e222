package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfSession;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Stereotype;
import jakarta.inject.Inject;
import jakarta.interceptor.InterceptorBinding;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Endpoints and beans that need checks. */
@Path("checked")
public class Checked {
    @ApplicationScoped
    @SfCheck("otp")
    public static class Vault {
        String open() {
            return "gold";
        }

        @SfCheck("terms")
        String openWide() {
            return "more gold";
        }

        Uni<String> openLater() {
            return Uni.createFrom().item("gold");
        }
    }

    @ApplicationScoped
    public static class Safe {
        @SfCheck("otp")
        @SfCheck("terms")
        String open() {
            return "silver";
        }
    }

    /** The class has the check's own page. */
    @Path("otp")
    @SfCheck("otp")
    public static class WholeClass {
        @Inject
        Vault vault;

        @GET
        public String page(@QueryParam("peek") boolean peek) {
            return peek ? vault.open() : "code, please";
        }

        @GET
        @Path("permitted")
        @PermitAll
        public String permitted() {
            return "secret";
        }

        @GET
        @Path("both")
        @SfCheck("terms")
        public String both() {
            return "secret";
        }
    }

    @Path("declared")
    public interface Declared {
        @GET
        @SfCheck("otp")
        String get();
    }

    public static class Implemented implements Declared {
        @Override
        public String get() {
            return "secret";
        }
    }

    @SfCheck("otp")
    public abstract static class Parent {}

    @Path("inherited")
    public static class Child extends Parent {
        @GET
        public String get() {
            return "secret";
        }

        @Path("sub")
        public Part part() {
            return new Part();
        }
    }

    public static class Part {
        @GET
        public String get() {
            return "secret";
        }
    }

    @Stereotype
    @SfCheck("otp")
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Sensitive {}

    @InterceptorBinding
    @SfCheck("terms")
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Terms {}

    @Sensitive
    @Path("composed")
    public static class Composed {
        @GET
        @Terms
        public String get() {
            return "secret";
        }
    }

    public interface Reads {
        @GET
        String get();
    }

    @Path("extended")
    @SfCheck("otp")
    public interface Extended extends Reads {}

    public static class ExtendedImplemented implements Extended {
        @Override
        public String get() {
            return "secret";
        }
    }

    public interface Lid<T> {
        @SfCheck("terms")
        String lift(T key);
    }

    public static class Box implements Lid<String> {
        @Override
        public String lift(String key) {
            return "secret";
        }
    }

    @Sensitive
    @ApplicationScoped
    public static class Chest extends Box {}

    @Inject
    Chest chest;

    @Inject
    SfSession session;

    @Inject
    Vault vault;

    @Inject
    Safe safe;

    @GET
    @Path("method")
    @SfCheck("otp")
    public Response method() {
        return Response.ok("secret")
                .header("Cache-Control", "public, max-age=60")
                .build();
    }

    @POST
    @Path("method")
    @SfCheck("otp")
    public Uni<Integer> post(Integer body) {
        return Uni.createFrom().item(body);
    }

    @GET
    @Path("role")
    @SfCheck("otp")
    @RolesAllowed("admin")
    public String role() {
        return "secret";
    }

    @GET
    @Path("fresh")
    @SfCheck("sign-in")
    public String fresh() {
        return "secret";
    }

    @GET
    @Path("bean")
    public String bean() {
        return vault.open();
    }

    @GET
    @Path("bean-inherited")
    public String beanInherited() {
        return chest.lift("key");
    }

    @GET
    @Path("bean-later")
    public Uni<String> beanLater() {
        return vault.openLater();
    }

    @GET
    @Path("bean-both")
    public String beanBoth() {
        return vault.openWide();
    }

    @GET
    @Path("bean-repeated")
    public String beanRepeated() {
        return safe.open();
    }

    @POST
    @Path("pass/{name}")
    public String pass(@PathParam("name") String name) {
        try {
            session.pass(name);
            return passedAt(name);
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    @GET
    @Path("pass/{name}")
    public String passedAt(@PathParam("name") String name) {
        return session.passedAt(name).map(at -> "" + at.toEpochMilli()).orElse("never");
    }
}
