@echo off
rem Runs Crossdock on Windows, from the bin folder of the unpacked archive.
setlocal

for %%H in ("%~dp0..") do set "home=%%~fH"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"

if not exist "%home%\lib\crossdock.jar" (
  echo crossdock: lib\crossdock.jar is missing; run this from the archive that "mvn package" builds 1>&2
  exit /b 1
)
if defined JAVA_HOME (
  if not exist "%java%.exe" goto nojava
) else (
  where /q java || goto nojava
)

"%java%" -Xlog:disable -Xlog:all=warning:stderr --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow "-Dcrossdock.home=%home%" %JAVA_OPTS% -jar "%home%\lib\crossdock.jar" %*
exit /b %errorlevel%

:nojava
echo crossdock: Java 17 or later is needed, and was not found in JAVA_HOME or on the PATH 1>&2
exit /b 1
