# The build adds the coordinates, the Quarkus version, the minimum Java version and the extension's dependencies.
name: SnazzyFellas Auth Account
description: Passkeys, authenticator codes and an account page for SnazzyFellas sign-in
metadata:
  short-name: sf-auth-account
  keywords:
    - passkey
    - totp
    - mfa
    - 2fa
  categories:
    - security
  status: preview
  config:
    - quarkus.sf-auth.account.
