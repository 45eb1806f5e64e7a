/**
 * Who may do what: logins and their roles, the filter before the HTTP server, the broker's rights,
 * and the certificate for TLS. It is given its values, and reads no settings itself.
 */
@NullMarked
package crossdock.service.access;

import org.jspecify.annotations.NullMarked;
