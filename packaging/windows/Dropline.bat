@echo off
rem Opens the window with no console behind it. A command runs here, so that its answer is seen.
if "%~1"=="" goto window
if not "%~2"=="" goto command
if /i "%~x1"==".dnet" goto window

:command
"%~dp0dropline-cli.exe" %*
exit /b %ERRORLEVEL%

:window
start "" "%~dp0Dropline.exe" %*
