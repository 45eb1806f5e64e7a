<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" doctype-system="about:legacy-compat"/>

  <xsl:template match="/items">
    <html lang="en">
      <head><title>Items stored</title></head>
      <body>
        <h1>Items stored: <xsl:value-of select="count(item)"/></h1>
        <table>
          <tr><th>SKU</th><th>Name</th><th>Quantity</th></tr>
          <xsl:for-each select="item">
            <tr>
              <td><xsl:value-of select="sku"/></td>
              <td><xsl:value-of select="name"/></td>
              <td><xsl:value-of select="quantity"/></td>
            </tr>
          </xsl:for-each>
        </table>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
