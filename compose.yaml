# The servers that the full test suite needs, on loopback only. CONTRIBUTING.md has their URLs.
services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_HOST_AUTH_METHOD: trust
      POSTGRES_USER: root
    ports: ["127.0.0.1:5432:5432"]
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U root
      interval: 2s
      retries: 30
  mariadb:
    image: mariadb:10.11
    environment:
      MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: "1"
      MARIADB_DATABASE: test
    ports: ["127.0.0.1:3306:3306"]
    healthcheck:
      test: healthcheck.sh --connect --innodb_initialized
      interval: 2s
      retries: 30
  redis:
    image: redis:7
    ports: ["127.0.0.1:6379:6379"]
