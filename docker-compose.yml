# Set POSTGRES_PASSWORD (letters and digits) and MORN_BOOTSTRAP_KEY in .env, beside any other
# MORN_* setting, then:
#   docker compose up --build --scale worker=3
name: morn

# These win over .env, which may also serve a morn outside Docker.
x-fixed: &fixed
  DATABASE_URL: postgresql://morn:${POSTGRES_PASSWORD:?choose a password}@database:5432/morn
  MORN_DATA_DIR: /data

x-morn: &morn
  build: .
  env_file:
    - path: .env
      required: false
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
      <<: *fixed
      MORN_BOOTSTRAP_KEY: ${MORN_BOOTSTRAP_KEY:?choose the first API key}
      MORN_HOST: 0.0.0.0
      PORT: 4000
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
    environment:
      <<: *fixed
      # A worker has no use for an admin's key.
      MORN_BOOTSTRAP_KEY: ''
    deploy:
      replicas: 2

volumes:
  database:
