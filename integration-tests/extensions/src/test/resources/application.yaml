quarkus:
  sf-auth:
    protected-paths:
      - /*
    public-paths: /open/*, /api/*, /q/openapi
    checks:
      otp:
        page: /open/otp
        paths: /vault/*
    session:
      absolute-timeout: 1H
  http:
    auth:
      basic: true
      permission:
        api:
          paths: /api/*
          policy: authenticated
          auth-mechanism: bearer
  security:
    users:
      embedded:
        enabled: true
        plain-text: true
        users:
          robot: beep
  jackson:
    property-naming-strategy: SNAKE_CASE
smallrye:
  jwt:
    verify:
      algorithm: HS256
      key:
        location: classpath:token-secret.jwk
mp:
  jwt:
    verify:
      issuer: https://tokens.invalid
