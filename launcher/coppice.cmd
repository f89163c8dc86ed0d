@echo off
rem Runs Coppice on Windows, as bin\coppice.cmd in a release. docs\guide\install.md lists the variables.
setlocal
set "program=java"
if defined JAVA_HOME set "program=%JAVA_HOME%"
if defined COPPICE_JAVA set "program=%COPPICE_JAVA%"
if exist "%program%\bin\java.exe" set "program=%program%\bin\java.exe"
set "heap=-XX:MaxRAMPercentage=80"
if defined COPPICE_HEAP set "heap=-Xmx%COPPICE_HEAP%"
set "collector=-XX:+UseSerialGC -XX:MaxTenuringThreshold=1 -Xmn32m"
rem A JVM that is given two collectors will not start. A file of options may name one.
set | findstr /b /i "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS= COPPICE_JAVA_OPTS=" | findstr /r "+Use[A-Za-z1]*GC +AggressiveHeap VMOptionsFile= XX:Flags= @" >nul && set "collector="
rem The JVM would write its report of a crash among the results, so that is switched off.
"%program%" "@%~dp0..\lib\jvm.options" -XX:+SuppressFatalErrorMessage %collector% %heap% %COPPICE_JAVA_OPTS% -jar "%~dp0..\lib\coppice.jar" %*
exit /b %ERRORLEVEL%
