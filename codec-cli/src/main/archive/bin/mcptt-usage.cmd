@echo off
rem Runs the command line with the Java options that suit it. The script mcptt-usage gives the reason for each option.
setlocal EnableExtensions DisableDelayedExpansion

set "_lib=%~dp0..\lib"
if not exist "%_lib%\mcptt-usage.jar" goto noJar

set "_java=java.exe"
if not defined JAVA_HOME goto searchPath
set "_java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%_java%" goto noJava
goto chooseOptions

:searchPath
for %%j in (java.exe) do set "_found=%%~$PATH:j"
if not defined _found goto noJava
rem By its bare name, a java.exe in the current folder would come first.
set "_java=%_found%"

:chooseOptions
set "_collector=-XX:+UseParallelGC -XX:-UseAdaptiveGenerationSizePolicyAtMinorCollection"
set "_given=- %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% "
set "_given=%_given:"=%"
if not "%_given:GC =%"=="%_given%" if not "%_given:+Use=%"=="%_given%" set "_collector="

set "_classes="
if exist "%_lib%\mcptt-usage.jsa" set _classes="-XX:SharedArchiveFile=%_lib%\mcptt-usage.jsa"

set "_small=-XX:TieredStopAtLevel=1 -XX:MaxTenuringThreshold=1"
set "_large=-XX:FreqInlineSize=100 -XX:InlineSmallCode=500 -XX:MaxTenuringThreshold=0 -XX:InitialRAMPercentage=4"
set "_tuning=%_small%"
set "_least=552960000"
:nextArgument
if "%~1"=="" goto launch
for %%w in (export diff --redact) do if "%~1"=="%%w" set "_least=81920000"
if "%~1"=="-" set "_tuning=%_large%"
set "_size=%~z1"
if not defined _size set "_size=0"
rem A size of ten digits or more is past what "if" can compare.
if not "%_size:~9%"=="" set "_size=999999999"
if %_size% gtr %_least% set "_tuning=%_large%"
shift
goto nextArgument

:launch
"%_java%" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:-UsePerfData %_collector% %_tuning% %JAVA_OPTS% %_classes% -jar "%_lib%\mcptt-usage.jar" %*
exit /b %ERRORLEVEL%

:noJar
echo mcptt-usage: "%_lib%\mcptt-usage.jar" is missing; unpack the whole archive 1>&2
exit /b 3

:noJava
echo mcptt-usage: Java 17 or later is needed, and "%_java%" was not found 1>&2
exit /b 3
