# MechGrade behind a TLS proxy. Copy .env.example to .env and fill it in, then: docker compose up --detach
# docs/operations.md has the rest.

x-service: &service
  restart: unless-stopped
  logging:
    driver: local

x-redis-url: &redis-url redis://default:${REDIS_PASSWORD:?Set it in .env}@redis:6379/0

x-mechgrade: &mechgrade
  <<: *service
  build: .
  # Compiling and auditing problems start processes, which something has to reap.
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: .env
  environment:
    MECHGRADE_URL: ${MECHGRADE_URL:?Set it in .env}
    MECHGRADE_SECRET_KEY: ${MECHGRADE_SECRET_KEY:?Set it in .env}
    MECHGRADE_ALLOWED_HOSTS: 127.0.0.1,localhost,${MECHGRADE_ALLOWED_HOSTS:-}
    MECHGRADE_LOG_LEVEL: ${MECHGRADE_LOG_LEVEL:-INFO}
    DATABASE_URL: postgresql://mechgrade:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/mechgrade
    CELERY_BROKER_URL: *redis-url
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  postgres:
    <<: *service
    image: postgres:17
    # Left to itself, it logs the statement and the row behind an error, which may be an answer.
    command: >-
      postgres -c max_connections=200 -c log_error_verbosity=terse -c log_min_error_statement=panic
    environment:
      POSTGRES_USER: mechgrade
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    shm_size: 256m
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, as the server that sets up a new volume listens only on its socket.
      test: pg_isready --quiet --host 127.0.0.1 --username mechgrade
      interval: 5s
      timeout: 5s
      retries: 12

  redis:
    <<: *service
    image: redis:7
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD:?Set it in .env}"]
    environment:
      REDIS_URL: *redis-url
    volumes:
      - queue:/data
    healthcheck:
      test: redis-cli --no-auth-warning -u "$$REDIS_URL" ping | grep -q PONG
      interval: 5s
      timeout: 5s
      retries: 12

  migrate:
    <<: *mechgrade
    command: mechgrade prepare
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *mechgrade
    command: >-
      gunicorn --config python:mechgrade.operations.gunicorn
      --bind 0.0.0.0:8000 --workers ${WEB_PROCESSES:-4}
    ports:
      # Only the proxy may reach it, as its X-Forwarded headers are believed.
      - 127.0.0.1:${WEB_PORT:-8000}:8000
    stop_grace_period: 35s
    healthcheck:
      test: >-
        python -c "from http.client import HTTPConnection; web = HTTPConnection('127.0.0.1:8000');
        web.request('GET', '/healthz'); raise SystemExit(web.getresponse().status != 200)"
      interval: 15s
      timeout: 10s
      start_period: 60s

  # More of them: docker compose up --detach --scale worker=4
  worker:
    <<: *mechgrade
    command: celery --quiet --app mechgrade.celery worker --concurrency ${WORKER_PROCESSES:-2}
    stop_grace_period: 60s
    healthcheck:
      test: celery inspect ping --timeout 5 --destination "celery@$$(hostname)"
      interval: 60s
      timeout: 20s
      start_period: 60s

  # One is enough. A second would only repeat its sweeps.
  scheduler:
    <<: *mechgrade
    command: celery --quiet --app mechgrade.celery beat
    healthcheck:
      # It saves its schedule every three minutes.
      test: find "$$MECHGRADE_DATA" -name 'beat-schedule*' -mmin -5 | grep -q .
      interval: 60s
      timeout: 5s
      start_period: 60s

volumes:
  database:
  queue:
