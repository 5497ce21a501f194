@echo off
rem Builds the Windows installer into target. Needs a JDK 17, Maven and the WiX Toolset 3.
rem "installer.bat app-image" builds a plain folder instead, and needs no WiX.
setlocal
cd /d "%~dp0..\.."
call mvn -q package -DskipTests || exit /b 1
for /f "tokens=2" %%V in ('java -jar target\dropline\lib\dropline.jar --version') do set "VERSION=%%V"
set /p MODULES=<packaging\modules.txt
set "KIND=--type msi --win-menu --win-shortcut --win-dir-chooser --win-upgrade-uuid 6c0e0a52-5d0b-4b0c-9a57-0d7f3f6b8e21 --file-associations packaging\windows\dnet.properties"
if "%~1"=="app-image" set "KIND=--type app-image"
copy /y packaging\THIRD-PARTY-NOTICES.md target\dropline\lib >nul
jpackage @packaging\windows\jpackage.txt %KIND% --app-version %VERSION% --add-modules %MODULES% --icon icons\app\dropline.ico --dest target\windows
