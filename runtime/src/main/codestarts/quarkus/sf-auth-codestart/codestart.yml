name: sf-auth-codestart
ref: sf-auth
type: code
tags: extension-codestart
metadata:
  title: SnazzyFellas Auth
  description: A page that greets whoever has signed in through SnazzyFellas.
  path: /account
language:
  base:
    test-dependencies:
      - io.quarkiverse.sfauth:quarkus-sf-auth-test:${project.version}
      - io.rest-assured:rest-assured
