# Needs four secrets in .env: see "Docker" in docs/deployment.md.
name: boltvault

services:
  app:
    build: .
    restart: unless-stopped
    init: true
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # The server needs up to 10 s to end and settle open requests.
    stop_grace_period: 15s
    ports: ["127.0.0.1:${PORT:-3000}:3000"]
    env_file:
      - path: .env
        required: false
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      VAULT_MASTER_KEY: ${VAULT_MASTER_KEY:?make one with openssl rand -hex 32, put it in .env, and keep a copy}
      ADMIN_KEY: ${ADMIN_KEY:?make one with openssl rand -hex 32, and put it in .env}
      DATABASE_URL: postgres://boltvault:${POSTGRES_PASSWORD}@postgres:5432/boltvault
      REDIS_URL: redis://:${REDIS_PASSWORD}@redis:6379
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: boltvault
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?make one with openssl rand -hex 32, and put it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, because the image's first start runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, boltvault]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      - redis-server
      - --maxmemory-policy
      - noeviction
      - --appendonly
      - "yes"
      - --requirepass
      - ${REDIS_PASSWORD:?make one with openssl rand -hex 32, and put it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 12

volumes:
  postgres:
  redis:
