FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
COPY --from=build /source/target/crossdock.jar /opt/crossdock/crossdock.jar
COPY --from=build /source/target/lib /opt/crossdock/lib
COPY routes /srv/crossdock/routes
WORKDIR /srv/crossdock
# Published ports reach a container on its own address, not on its loopback.
ENV LANG=C.UTF-8 CROSSDOCK_HTTP_HOST=0.0.0.0 CROSSDOCK_BROKER_HOST=0.0.0.0
EXPOSE 8080 61616
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-jar", "/opt/crossdock/crossdock.jar"]
CMD ["run"]
