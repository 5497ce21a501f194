@echo off
rem Starts Dropline from the folder that this script lies in.
setlocal
for %%F in ("%~dp0..") do set "APP=%%~fF"
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" --version >nul 2>&1 || goto nojava

rem The JVM must never print on stdout, where it would spoil --json.
set "OPTIONS=-Xlog:disable -XX:+DisplayVMOutputToStderr -Xshare:auto -XX:+UseSerialGC -XX:-UsePerfData"
if not "%~1"=="decode" if not "%~1"=="module" if not "%~1"=="monitor" set "OPTIONS=%OPTIONS% -XX:TieredStopAtLevel=1"

rem A class-data archive shortens start-up. Delete the cache folder after moving the program.
set "ARCHIVE=%APP%\cache\commands.jsa"
if not exist "%APP%\cache" mkdir "%APP%\cache" 2>nul && "%JAVA%" %OPTIONS% "-XX:ArchiveClassesAtExit=%ARCHIVE%" -cp "%APP%\lib\*" org.dropline.app.Rehearsal >nul 2>&1
set "SHARE=-Xshare:auto"
if exist "%ARCHIVE%" set "SHARE=-XX:SharedArchiveFile=%ARCHIVE%"

"%JAVA%" %OPTIONS% "%SHARE%" %DROPLINE_OPTS% -cp "%APP%\lib\*" org.dropline.app.Main %*
exit /b %ERRORLEVEL%

:nojava
echo Dropline needs Java 17 or later. Install a JDK, or set JAVA_HOME to its folder. 1>&2
exit /b 2
