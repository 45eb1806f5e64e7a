/**
 * What the console's templates are given, and how they word it. It is public only because templates
 * are compiled into a package of their own.
 */
package crossdock.console.view;
