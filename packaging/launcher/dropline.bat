@echo off
rem Starts Dropline from the folder that this script lies in.
setlocal
for %%F in ("%~dp0..") do set "APP=%%~fF"
if not exist "%APP%\dropline-cli.exe" goto installedjava
"%APP%\dropline-cli.exe" %*
exit /b %ERRORLEVEL%

:installedjava
rem The folder that Maven builds has no Java of its own.
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" --version >nul 2>&1
if errorlevel 1 goto nojava

rem The JVM must never print on stdout, where it would spoil --json.
set "OPTIONS=-Xlog:disable -XX:+DisplayVMOutputToStderr -Xshare:auto -XX:+UseSerialGC -XX:-UsePerfData"
set "COMPILER=-XX:TieredStopAtLevel=1"
for %%C in ( diagnose locate module monitor record ) do if "%~1"=="%%C" set "COMPILER="

rem A class-data archive shortens start-up. Delete the cache folder after moving the program.
set "ARCHIVE=%APP%\cache\commands.jsa"
if exist "%ARCHIVE%" goto run
if not exist "%APP%\cache" mkdir "%APP%\cache" 2>nul
if not exist "%APP%\cache" goto run
"%JAVA%" %OPTIONS% "-XX:ArchiveClassesAtExit=%ARCHIVE%" -cp "%APP%\lib\*" org.dropline.app.Rehearsal >nul 2>&1
if errorlevel 1 del /f "%ARCHIVE%" >nul 2>&1

:run
set "SHARE=-Xshare:auto"
if exist "%ARCHIVE%" set "SHARE=-XX:SharedArchiveFile=%ARCHIVE%"
"%JAVA%" %OPTIONS% %COMPILER% "%SHARE%" %DROPLINE_OPTS% -cp "%APP%\lib\*" org.dropline.app.Main %*
exit /b %ERRORLEVEL%

:nojava
echo Dropline needs Java 17 or later. Install a JDK, or set JAVA_HOME to its folder. 1>&2
exit /b 2
