quarkus:
  sf-auth:
    protected-paths:
      - /*
    public-paths: /open/*, /api/*, /q/openapi
    checks:
      otp:
        page: /open/otp
        paths: /vault/*
    tokens:
      paths: /open/*, /private/*
      unscoped-paths: /open/caller, /open/plain
      scopes:
        staff: /open/annotated
    paseto:
      audience: "*"
      v4-public: k4.public.O0HHZk72-FvdWj4bgYFy0--sPSaJtKFPN8A5JiX4zEU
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
