# The whole stack: `docker compose up -d`. Settings go in a file named .env beside this one; see
# docs/deployment.md. `scripts/https DOMAIN` writes those for HTTPS, and starts Caddy too.

x-waqt: &waqt
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://waqt@postgres:5432/waqt
    PGPASSWORD: ${POSTGRES_PASSWORD:-waqt}
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    WAQT_ALLOWED_HOSTS: ${WAQT_ALLOWED_HOSTS:-}
    WAQT_BACKUPS: ${WAQT_BACKUPS:-}
    WAQT_DISPLAY_HTTP_HOSTS: ${WAQT_DISPLAY_HTTP_HOSTS:-}
    WAQT_EMAIL_FROM: ${WAQT_EMAIL_FROM:-}
    WAQT_PUSH_ORIGINS: ${WAQT_PUSH_ORIGINS:-}
    WAQT_RATE_LIMITS: ${WAQT_RATE_LIMITS:-}
    WAQT_SECRET_KEY: ${WAQT_SECRET_KEY:-}
    WAQT_TRUSTED_PROXIES: ${WAQT_TRUSTED_PROXIES:-}
    WAQT_URL: ${WAQT_URL:-}
  volumes:
    - data:/data

x-after-web: &after-web
  # The web service makes the tables.
  web:
    condition: service_healthy
  redis:
    condition: service_healthy

services:
  web:
    <<: *waqt
    command: waqt serve --host 0.0.0.0
    ports:
      - ${WAQT_LISTEN:-8000}:8000
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 10s
      timeout: 10s
      start_period: 120s

  worker:
    <<: *waqt
    command: celery -A waqt_site worker --concurrency 2
    depends_on: *after-web
    healthcheck:
      test: celery -A waqt_site inspect ping --timeout 10 --destination celery@$$(hostname)
      interval: 60s
      timeout: 30s
      start_period: 60s

  beat:
    <<: *waqt
    command: celery -A waqt_site beat --pidfile /dev/shm/beat.pid
    depends_on: *after-web
    healthcheck:
      test: kill -0 $$(cat /dev/shm/beat.pid)
      interval: 60s
      start_period: 60s

  caddy:
    image: caddy:2-alpine
    profiles: [https]
    restart: unless-stopped
    environment:
      WAQT_UPSTREAM: web:8000
      WAQT_URL: ${WAQT_URL:-}
    ports:
      - 80:80
      - 443:443
      - 443:443/udp
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data
    depends_on:
      web:
        condition: service_healthy
    healthcheck:
      test: wget -q -O /dev/null http://127.0.0.1/livez
      interval: 60s

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: waqt
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-waqt}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username waqt
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    volumes:
      - redis:/data
    healthcheck:
      test: redis-cli ping | grep -q PONG
      interval: 5s

volumes:
  caddy:
  data:
  postgres:
  redis:
