@echo off
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC %DROPLINE_OPTS% -jar "%~dp0..\lib\dropline.jar" %*
