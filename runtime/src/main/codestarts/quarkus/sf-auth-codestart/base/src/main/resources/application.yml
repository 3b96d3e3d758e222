quarkus:
  sf-auth:
    protected-paths: /account/*
