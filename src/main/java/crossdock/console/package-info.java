/**
 * The web console: pages at {@code /} and under {@code /console/}, rendered from the templates in
 * {@code src/main/jte}. What it needs of the service it declares here as interfaces.
 */
package crossdock.console;
