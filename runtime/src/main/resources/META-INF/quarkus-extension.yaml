name: SnazzyFellas Auth
description: Sign people in through the SnazzyFellas authentication service
metadata:
  short-name: sf-auth
  keywords:
    - snazzyfellas
    - sf-auth
    - sign-in
    - login
    - authentication
    - session
  categories:
    - security
  status: preview
  config:
    - quarkus.sf-auth.
  codestart:
    name: sf-auth
    languages:
      - java
    artifact: io.quarkiverse.sfauth:quarkus-sf-auth:codestarts:jar:${project.version}
