name: quarkus-sf-auth
title: SnazzyFellas Auth
version: dev
nav:
  - modules/ROOT/nav.adoc
asciidoc:
  attributes:
    demo-main: example$demo/main/java/io/quarkiverse/sfauth/demo
    demo-test: example$demo/test/java/io/quarkiverse/sfauth/demo
    cookbook-main: example$cookbook/main/java/io/quarkiverse/sfauth/cookbook
    cookbook-test: example$cookbook/test/java/io/quarkiverse/sfauth/cookbook
    cookbook-resources: example$cookbook/main/resources
    demo-resources: example$demo/main/resources
