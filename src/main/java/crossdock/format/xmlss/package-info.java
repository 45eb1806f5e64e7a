/** Excel's XML Spreadsheet 2003, read as a stream of XML. */
@NullMarked
package crossdock.format.xmlss;

import org.jspecify.annotations.NullMarked;
