/**
 * The HTTP server and the service's own endpoints: receipts, dead letters, health, metrics and
 * OpenAPI.
 */
@NullMarked
package crossdock.service.api;

import org.jspecify.annotations.NullMarked;
