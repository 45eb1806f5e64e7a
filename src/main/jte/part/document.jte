@import gg.jte.Content
@param String title
@param Content body
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>${title} · Crossdock</title>
  <link rel="icon" href="/console/static/icon.svg">
  <link rel="stylesheet" href="/console/static/console.css">
  <script src="/console/static/console.js" defer></script>
</head>
<body>
${body}
</body>
</html>
