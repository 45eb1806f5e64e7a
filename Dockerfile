FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
# curl is for the health check; charts in reports need fontconfig.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl fontconfig \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --home-dir /srv/crossdock crossdock \
    && install -d -o crossdock -g crossdock /srv/crossdock/data

# The same layout as the archive's.
COPY --from=build /source/target/lib /opt/crossdock/lib/lib
COPY --from=build /source/target/crossdock.jar /opt/crossdock/lib/crossdock.jar
COPY --chmod=755 crossdock /opt/crossdock/bin/crossdock
COPY routes /opt/crossdock/routes
RUN ln -s /opt/crossdock/bin/crossdock /usr/local/bin/crossdock && chmod -R a+rX /opt/crossdock/routes

USER 10001:10001
# Routes mounted at /srv/crossdock/routes take the place of the starter ones.
WORKDIR /srv/crossdock
VOLUME /srv/crossdock/data
ENV LANG=C.UTF-8
ENV JAVA_OPTS=-XX:MaxRAMPercentage=60
# Published ports reach a container on its own address, so the service will not start without a login.
ENV CROSSDOCK_HTTP_HOST=0.0.0.0
ENV CROSSDOCK_BROKER_HOST=0.0.0.0
EXPOSE 8080 61616

# With TLS the port speaks only https, under a name that is not 127.0.0.1.
HEALTHCHECK --interval=10s --timeout=10s --start-period=60s \
    CMD ready=127.0.0.1:${CROSSDOCK_HTTP_PORT:-8080}/health/ready; \
    curl -fs --noproxy '*' "http://$ready" || curl -fsk --noproxy '*' "https://$ready" || exit 1
ENTRYPOINT ["crossdock"]
CMD ["run"]
