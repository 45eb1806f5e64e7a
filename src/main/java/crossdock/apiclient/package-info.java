/**
 * Calls the HTTP APIs that the settings name: logins, rates and retries, the pages of a resource,
 * and the sending of records. It uses Apache HttpClient, and nothing of Camel.
 */
@NullMarked
package crossdock.apiclient;

import org.jspecify.annotations.NullMarked;
