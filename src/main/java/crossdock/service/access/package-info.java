/**
 * Who may do what over HTTP: logins and their roles, the filter before every handler, the time-outs
 * of connections, and the certificate for TLS.
 */
@NullMarked
package crossdock.service.access;

import org.jspecify.annotations.NullMarked;
