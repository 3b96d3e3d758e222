package io.quarkiverse.sfauth.demo;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfSession;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A cart that needs no sign-in, and a checkout that needs a second factor. */
@Path("/cart")
public class Shop {
    private static final List<String> GOODS = List.of("Top hat", "Bow tie", "Spats");

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance cart(List<String> goods, Map<String, Integer> cart);

        static native TemplateInstance checkout(Map<String, Integer> cart);
    }

    @Inject
    SfSession session;

    @GET
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance show() {
        return Templates.cart(GOODS, cart());
    }

    // tag::cart[]
    @POST
    public Response add(@FormParam("item") @DefaultValue("") String item) {
        Map<String, Integer> cart = cart();
        if (GOODS.contains(item)) {
            cart.merge(item, 1, Integer::sum);
            session.put("cart", cart);
        }
        return Response.seeOther(URI.create("/cart")).build();
    }

    private Map<String, Integer> cart() {
        return session.get("cart", new TypeReference<Map<String, Integer>>() {}).orElseGet(HashMap::new);
    }

    // end::cart[]

    @POST
    @Path("remove")
    public Response remove(@FormParam("item") @DefaultValue("") String item) {
        Map<String, Integer> cart = cart();
        cart.computeIfPresent(item, (name, count) -> count > 1 ? count - 1 : null);
        session.put("cart", cart);
        return Response.seeOther(URI.create("/cart")).build();
    }

    // tag::check[]
    @GET
    @Path("checkout")
    @Produces(MediaType.TEXT_HTML)
    @SfCheck("second-factor")
    public TemplateInstance checkout() {
        return Templates.checkout(cart());
    }
    // end::check[]
}
