package crossdock.database;

/** The same server through MySQL's driver, which describes columns and errors in other ways. */
class MySqlDriverIT extends MariaDbIT {
  @Override
  String withDriver(String url) {
    return url.replace("jdbc:mariadb:", "jdbc:mysql:")
        .replace("sslMode=disable", "sslMode=DISABLED")
        .replace("+", "%2B");
  }
}
