# Set POSTGRES_PASSWORD (letters and digits) and MORN_BOOTSTRAP_KEY in .env or the shell, then:
#   docker compose up --build --scale worker=3
name: morn

# A setting without a value comes from .env or the shell, if it is set there.
x-settings: &settings
  DATABASE_URL: postgresql://morn:${POSTGRES_PASSWORD:?choose a password}@database:5432/morn
  MORN_DATABASE_CONNECTIONS:
  MORN_LEASE_SECONDS:
  MORN_LOG_LEVEL:
  MORN_MAX_ATTEMPTS:
  MORN_MAX_QUEUED_RUNS:
  MORN_MAX_RUN_SECONDS:
  MORN_MAX_RUN_THREADS:
  MORN_SIGNING_KEY_FILE:
  MORN_STATEMENT_SECONDS:
  MORN_TASK_MEMORY_MB:
  MORN_TASK_SECONDS:
  MORN_TASK_THREADS:
  MORN_THREAD_MEMORY_MB:
  MORN_WEBHOOK_HOSTS:
  MORN_WEBHOOK_KEEP_DAYS:
  MORN_WEBHOOK_RETRY_SECONDS:
  MORN_WEBHOOK_SECONDS:
  MORN_WORKER_RUNS:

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
      <<: *settings
      MORN_BOOTSTRAP_KEY: ${MORN_BOOTSTRAP_KEY:?choose the first API key}
      MORN_AUTH:
      MORN_CORS_ORIGINS:
      MORN_DRAIN_SECONDS:
      MORN_MAX_ALIASES:
      MORN_MAX_ANSWER_MB:
      MORN_MAX_BODY_MB:
      MORN_MAX_COST:
      MORN_MAX_DEPTH:
      MORN_MAX_REQUESTS_PER_MINUTE:
      MORN_MAX_SOCKET_OPERATIONS:
      MORN_OIDC_ACTOR_CLAIM:
      MORN_OIDC_AUDIENCE:
      MORN_OIDC_ISSUER:
      MORN_OIDC_JWKS_URL:
      MORN_OIDC_NETWORKS_CLAIM:
      MORN_OIDC_REQUIRE_NETWORKS_CLAIM:
      MORN_OIDC_ROLES_CLAIM:
      MORN_OIDC_ROLE_MAP:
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
    environment: *settings
    deploy:
      replicas: 2

volumes:
  database:
