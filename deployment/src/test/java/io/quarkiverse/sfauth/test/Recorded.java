package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.LogRecord;
import org.jboss.logmanager.ExtLogRecord;

/** The events and log lines of the app under test. */
@Singleton
public class Recorded {
    final List<SfAuthEvent> events = new CopyOnWriteArrayList<>();
    final List<String> log = new CopyOnWriteArrayList<>();

    private final java.util.logging.Handler handler = new java.util.logging.Handler() {
        @Override
        public void publish(LogRecord line) {
            log.add(line.getLevel() + " " + ExtLogRecord.wrap(line).getFormattedMessage()
                    + (line.getThrown() == null ? "" : " " + line.getThrown()));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    void listen(@Observes StartupEvent start) {
        java.util.logging.Logger.getLogger("").addHandler(handler);
    }

    void note(@Observes @Priority(10) SfAuthEvent event) {
        events.add(event);
    }

    @PreDestroy
    void stop() {
        java.util.logging.Logger.getLogger("").removeHandler(handler);
    }
}
