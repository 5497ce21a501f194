@echo off
rem Opens the window with no console behind it. bin\dropline.bat runs the commands.
setlocal
set "JAVA=javaw"
if exist "%JAVA_HOME%\bin\javaw.exe" set "JAVA=%JAVA_HOME%\bin\javaw.exe"
call "%~dp0bin\dropline.bat" --version >nul || (pause & exit /b 2)
start "" "%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "%~dp0lib\*" org.dropline.app.Main %*
