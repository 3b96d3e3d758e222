package io.quarkiverse.sfauth.runtime.core.reply;

/**
 * What one of our pages says.
 *
 * @param title plain text, which is also the heading
 * @param html markup for below the heading
 * @param head markup for the document's head
 */
public record Content(String title, String html, String head) {}
