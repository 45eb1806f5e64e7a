# Copy .env.example to .env and fill it in. Then:
#
#   docker compose up                              one service, on 127.0.0.1:8080 and :61616
#   docker compose --profile cluster up one two    two, on :8081 and :8082, with Artemis on :61617

x-logins: &logins
  CROSSDOCK_OPERATOR_ADMIN_PASSWORD: ${CROSSDOCK_OPERATOR_ADMIN_PASSWORD:?copy .env.example to .env, and give this password there}
  CROSSDOCK_SENDER_PARTNER_PASSWORD: ${CROSSDOCK_SENDER_PARTNER_PASSWORD:-}

x-shared: &shared
  <<: *logins
  CROSSDOCK_DATA: data/cluster
  CROSSDOCK_BROKER_URL: tcp://broker:61616
  CROSSDOCK_BROKER_USER: crossdock
  CROSSDOCK_BROKER_PASSWORD: ${CROSSDOCK_BROKER_PASSWORD:-}
  CROSSDOCK_STORE_URL: jdbc:postgresql://store/crossdock
  CROSSDOCK_STORE_USER: crossdock
  CROSSDOCK_STORE_PASSWORD: ${CROSSDOCK_STORE_PASSWORD:-}

x-service: &service
  build: .
  user: "${DATA_UID:-1000}:${DATA_GID:-1000}"
  volumes:
    - ./routes:/srv/crossdock/routes:ro
    - ./data:/srv/crossdock/data
  stop_grace_period: 6m
  restart: unless-stopped

x-instance: &instance
  <<: *service
  profiles: [cluster]
  depends_on:
    data-folder: {condition: service_completed_successfully}
    store: {condition: service_healthy}
    broker: {condition: service_started}

services:
  crossdock:
    <<: *service
    environment: *logins
    ports:
      - "127.0.0.1:8080:8080"
      - "127.0.0.1:61616:61616"
    depends_on:
      data-folder: {condition: service_completed_successfully}

  # Docker makes a missing data/ as root's. This hands it over, and ends.
  data-folder:
    image: busybox:1.37
    network_mode: none
    volumes:
      - ./data:/data
    command: [find, /data, -maxdepth, "0", -user, root, -exec, chown, "${DATA_UID:-1000}:${DATA_GID:-1000}", "{}", ";"]

  one:
    <<: *instance
    environment:
      <<: *shared
      CROSSDOCK_STATE: state-one
    ports:
      - "127.0.0.1:8081:8080"

  two:
    <<: *instance
    environment:
      <<: *shared
      CROSSDOCK_STATE: state-two
    ports:
      - "127.0.0.1:8082:8080"

  # Compose would ask for these passwords even without the profile, so they are asked for here.
  cluster-passwords:
    image: busybox:1.37
    profiles: [cluster]
    network_mode: none
    environment:
      BROKER: ${CROSSDOCK_BROKER_PASSWORD:-}
      STORE: ${CROSSDOCK_STORE_PASSWORD:-}
    command:
      - sh
      - -c
      - |
        [ -n "$$BROKER" ] && [ -n "$$STORE" ] && exit
        echo "The profile cluster needs CROSSDOCK_BROKER_PASSWORD and CROSSDOCK_STORE_PASSWORD in .env" >&2
        exit 1

  broker:
    image: apache/artemis:2.57.0
    profiles: [cluster]
    environment:
      ARTEMIS_USER: crossdock
      ARTEMIS_PASSWORD: ${CROSSDOCK_BROKER_PASSWORD:-}
    ports:
      - "127.0.0.1:61617:61616"
    volumes:
      - broker:/var/lib/artemis-instance
      - ./deploy/broker.properties:/var/lib/artemis-instance/etc-override/broker.properties:ro
    depends_on:
      cluster-passwords: {condition: service_completed_successfully}
    restart: unless-stopped

  store:
    image: postgres:17
    profiles: [cluster]
    environment:
      POSTGRES_USER: crossdock
      POSTGRES_PASSWORD: ${CROSSDOCK_STORE_PASSWORD:-}
    volumes:
      - store:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=crossdock]
      interval: 2s
      retries: 60
    depends_on:
      cluster-passwords: {condition: service_completed_successfully}
    restart: unless-stopped

volumes:
  broker:
  store:
