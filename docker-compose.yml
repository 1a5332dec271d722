# See docs/deploying.md. Settings come from a .env file beside this one; only POSTGRES_PASSWORD is required.
x-plenum: &plenum
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 90s
  volumes:
    - data:/data
  env_file: .env
  environment:
    DATABASE_URL: postgresql://plenum:${POSTGRES_PASSWORD:?set it in .env, to letters and digits}@database:5432/plenum
    PLENUM_URL: ${PLENUM_URL:-http://localhost:3000}

services:
  database:
    image: postgres:17
    restart: unless-stopped
    command: ["postgres", "-c", "jit=off"]
    environment:
      POSTGRES_USER: plenum
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, to letters and digits}
      POSTGRES_INITDB_ARGS: --locale-provider=icu --icu-locale=und
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=plenum"]
      interval: 5s
      retries: 20

  web:
    <<: *plenum
    command: ["plenum", "start", "--no-worker"]
    ports:
      - "127.0.0.1:3000:3000"
    depends_on:
      database: { condition: service_healthy }

  worker:
    <<: *plenum
    command: ["plenum", "worker"]
    depends_on:
      web: { condition: service_healthy }
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "fetch('http://web:3000/api/health').then((reply) => reply.json()).then((health) => process.exit(health.overdueJobs === 0 ? 0 : 1))"
      interval: 30s

  # With `--profile mail` and SMTP_URL=smtp://mail:1025?ignoreTLS=true, mail is caught and shown at http://localhost:8025.
  mail:
    image: axllent/mailpit:v1.27
    profiles: [mail]
    ports:
      - "127.0.0.1:8025:8025"

volumes:
  data:
  database:
