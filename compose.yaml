services:
  dashboard:
    build: .
    ports:
      - "127.0.0.1:8050:8050" # a reverse proxy on this host adds TLS and sign-in
    environment:
      FERTILITY_REDIS_URL: redis://cache:6379/0
      FERTILITY_UPLOAD_MB: "500"
    depends_on:
      - cache
    restart: unless-stopped

  cache:
    image: redis:7-alpine
    command: ["redis-server", "--save", "", "--maxmemory", "700mb", "--maxmemory-policy", "allkeys-lru"]
    restart: unless-stopped
