services:
  crossdock:
    build: .
    ports:
      # This machine only: the service asks for no login.
      - "127.0.0.1:8080:8080"
      - "127.0.0.1:61616:61616"
    volumes:
      - ./routes:/srv/crossdock/routes:ro
      - ./data:/srv/crossdock/data
    stop_grace_period: 5m
    restart: unless-stopped
