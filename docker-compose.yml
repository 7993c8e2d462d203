# Two nodes behind a proxy, on http://localhost:8080. docs/operating.md explains it.
# Put POSTGRES_PASSWORD and REDIS_PASSWORD in .env first. Each goes into a URL, so keep to letters and digits.

x-node: &node
  build: .
  restart: unless-stopped
  environment:
    YOMI_DATABASE: postgres://yomi:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres/yomi
    YOMI_REDIS: redis://:${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}@redis
    # Behind a proxy of your own, add its address. One on the same machine comes from 172.29.87.1.
    YOMI_TRUSTED_PROXY: ${YOMI_TRUSTED_PROXY:-172.29.87.2}
    YOMI_METRICS: 0.0.0.0:9100
    YOMI_LOG_FORMAT: json
  ulimits:
    nofile: 65536
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  # Fixed addresses let the proxy find a node that has been made anew, and the nodes know the proxy.
  node1:
    <<: *node
    networks:
      default:
        ipv4_address: 172.29.87.11

  node2:
    <<: *node
    networks:
      default:
        ipv4_address: 172.29.87.12

  proxy:
    image: haproxy:3.0-alpine
    restart: unless-stopped
    ports:
      - "${YOMI_PUBLISH:-127.0.0.1:8080}:8080"
    environment:
      LISTEN: ":8080"
      HEALTH: 127.0.0.1:8081
      NODE1: 172.29.87.11:8080
      NODE2: 172.29.87.12:8080
    volumes:
      - ./deploy/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    ulimits:
      nofile: 131072
    networks:
      default:
        ipv4_address: 172.29.87.2
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8081/healthz"]
      interval: 5s
    depends_on:
      node1:
        condition: service_healthy
      node2:
        condition: service_healthy

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: yomi
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the image's first start runs a temporary server on the Unix socket alone.
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "yomi"]
      interval: 2s
      retries: 30

  redis:
    image: redis:7.2-alpine
    restart: unless-stopped
    # Nothing in it needs to last.
    command: ["redis-server", "--save", "", "--requirepass", "${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 2s

volumes:
  postgres:

networks:
  default:
    ipam:
      config:
        # The range keeps the fixed addresses from being given to other containers.
        - subnet: 172.29.87.0/24
          gateway: 172.29.87.1
          ip_range: 172.29.87.128/25
