# Set POSTGRES_PASSWORD (letters and digits) and MORN_BOOTSTRAP_KEY here or in .env, then:
#   docker compose up --build --scale worker=3
name: morn

x-database-url: &database-url
  DATABASE_URL: postgresql://morn:${POSTGRES_PASSWORD:?choose a password}@database:5432/morn

x-morn: &morn
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    database:
      condition: service_healthy

services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: morn
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first start runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, morn]
      interval: 5s
      retries: 12

  api:
    <<: *morn
    command: [serve, --no-worker]
    environment:
      <<: *database-url
      MORN_BOOTSTRAP_KEY: ${MORN_BOOTSTRAP_KEY:?choose the first API key}
      # Optional, and described in docs/access.md. An empty one counts as unset.
      MORN_MAX_ANSWER_MB: ${MORN_MAX_ANSWER_MB:-}
      MORN_OIDC_ISSUER: ${MORN_OIDC_ISSUER:-}
      MORN_OIDC_AUDIENCE: ${MORN_OIDC_AUDIENCE:-}
      MORN_OIDC_JWKS_URL: ${MORN_OIDC_JWKS_URL:-}
      MORN_OIDC_ACTOR_CLAIM: ${MORN_OIDC_ACTOR_CLAIM:-}
      MORN_OIDC_ROLES_CLAIM: ${MORN_OIDC_ROLES_CLAIM:-}
      MORN_OIDC_ROLE_MAP: ${MORN_OIDC_ROLE_MAP:-}
      MORN_OIDC_NETWORKS_CLAIM: ${MORN_OIDC_NETWORKS_CLAIM:-}
      MORN_OIDC_REQUIRE_NETWORKS_CLAIM: ${MORN_OIDC_REQUIRE_NETWORKS_CLAIM:-}
    ports:
      - 127.0.0.1:${PORT:-4000}:4000
    healthcheck:
      test:
        - CMD
        - node
        - --eval
        - fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(Number(!ok)))
      interval: 10s
      start_period: 30s

  # It needs no health check: the runs of a worker that stops answering go to the others.
  worker:
    <<: *morn
    command: [worker]
    environment: *database-url
    deploy:
      replicas: 2

volumes:
  database:
