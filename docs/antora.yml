name: quarkus-sf-auth
title: SnazzyFellas Auth
version: dev
nav:
  - modules/ROOT/nav.adoc
asciidoc:
  attributes:
    demo-main: example$demo/main/java/io/quarkiverse/sfauth/demo
    demo-test: example$demo/test/java/io/quarkiverse/sfauth/demo
    demo-resources: example$demo/main/resources
