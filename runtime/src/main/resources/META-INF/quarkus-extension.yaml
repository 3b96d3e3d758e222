# The build adds the coordinates, the Quarkus version, the minimum Java version and the extension's dependencies.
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
    artifact: ${project.groupId}:${project.artifactId}:codestarts:jar:${project.version}
