package io.quarkiverse.sfauth.test;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkiverse.sfauth.SfServerData;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Server data, and the rest of what a session can do. */
@Path("stored")
public class Stored {
    @Inject
    SfSession session;

    @GET
    @Path("value/{name}")
    public Uni<String> get(@PathParam("name") String name) {
        return session.serverData()
                .get(name, Object.class)
                .map(value -> value.orElse("empty").toString());
    }

    @POST
    @Path("value/{name}")
    public Uni<String> put(@PathParam("name") String name, @QueryParam("depth") int depth, String text) {
        return told(
                text.isEmpty()
                        ? session.serverData().remove(name)
                        : session.serverData().put(name, nested(text, depth)));
    }

    /** On a worker thread. */
    @POST
    @Path("count")
    public int count() {
        return session.serverData()
                .update("count", Integer.class, count -> count.orElse(0) + 1)
                .await()
                .indefinitely();
    }

    @POST
    @Path("late")
    public Uni<String> late() {
        CompletableFuture<String> release = new CompletableFuture<>();
        Endpoints.SLOW_REQUESTS.add(release);
        SfServerData data = session.serverData();
        return Uni.createFrom()
                .completionStage(release)
                .call(text -> text.isEmpty() ? data.remove("text") : data.put("text", text));
    }

    @POST
    @Path("regenerate")
    public Uni<String> regenerate() {
        return session.regenerate()
                .map(done -> session.info().map(SfSessionInfo::id).orElse("none"));
    }

    /** Writes to the cookie once it is released, on a thread that has the request's scope. */
    @POST
    @Path("late-cookie")
    public String lateCookie() {
        CompletableFuture<String> release = new CompletableFuture<>();
        Endpoints.SLOW_REQUESTS.add(release);
        session.put("text", release.join());
        return "stored";
    }

    @POST
    @Path("thread")
    public Uni<String> thread() {
        return session.serverData()
                .update("thread", String.class, old -> Thread.currentThread().getName());
    }

    @POST
    @Path("renew")
    public Uni<Void> renew() {
        return session.renew();
    }

    @POST
    @Path("regenerate-and-put")
    public Uni<Void> regenerateAndPut() {
        return session.regenerate().invoke(() -> session.put("text", "after"));
    }

    @POST
    @Path("clear")
    public void clear() {
        session.clear();
    }

    @POST
    @Path("deep")
    public Uni<String> deep(@QueryParam("depth") int depth) {
        return told(Uni.createFrom().voidItem().invoke(() -> session.put("text", nested("x", depth))));
    }

    @POST
    @Path("dates")
    public void putDates() {
        session.put("dates", List.of(LocalDate.of(2030, 1, 2)));
    }

    @GET
    @Path("dates")
    public int year() {
        return session.get("dates", new TypeReference<List<LocalDate>>() {})
                .map(dates -> dates.get(0).getYear())
                .orElse(0);
    }

    @GET
    @Path("flashes")
    public String flashes() {
        return session.allFlashes() + " " + session.flashes();
    }

    private static Object nested(String text, int depth) {
        Object value = text;
        for (int level = 0; level < depth; level++) {
            value = List.of(value);
        }
        return value;
    }

    private static Uni<String> told(Uni<Void> write) {
        return write.replaceWith("stored")
                .onFailure(failure ->
                        failure instanceof IllegalArgumentException || failure instanceof IllegalStateException)
                .recoverWithItem(Throwable::getMessage);
    }
}
