@echo off
rem Runs nsim from an unpacked archive on Windows, as lib\launch.sh does elsewhere.
setlocal

set "JDK="
if defined JAVA_HOME call :consider "%JAVA_HOME%"
for %%J in (javac.exe) do if not "%%~$PATH:J"=="" call :consider "%%~dp$PATH:J.."
for %%V in ("Java" "Eclipse Adoptium" "Microsoft" "Amazon Corretto" "Zulu") do (
  for /d %%D in ("%ProgramFiles%\%%~V\*") do call :consider "%%~D"
)
if not defined JDK (
  echo nsim: no JDK 25 or later was found in JAVA_HOME, on PATH or in the usual folders. 1>&2
  echo Install one, or point JAVA_HOME at it. 1>&2
  exit /b 1
)

set "COLLECTOR=-XX:+UseParallelGC"
set "COLLECTORS=+UseSerialGC +UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC"
for %%V in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS NSIM_JAVA_OPTS _JAVA_OPTIONS) do (
  set %%V 2>nul | findstr /l "%COLLECTORS%" >nul && set "COLLECTOR="
)
"%JDK%\bin\java.exe" "@%~dp0..\lib\jvm.options" %COLLECTOR% %NSIM_JAVA_OPTS% -jar "%~dp0..\nsim.jar" %*
exit /b %ERRORLEVEL%

:consider
if defined JDK exit /b
if not exist "%~1\bin\javac.exe" exit /b
if not exist "%~1\release" exit /b
for /f "usebackq tokens=1,2 delims==" %%A in ("%~1\release") do if "%%A"=="JAVA_VERSION" (
  for /f "delims=.-+" %%M in ("%%~B") do if %%M geq 25 set "JDK=%~1"
)
exit /b
