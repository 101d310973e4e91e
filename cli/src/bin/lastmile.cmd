@echo off
rem Runs an installed lastmile. JAVA_HOME picks the JDK and JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal
for %%I in ("%~dp0..") do set "LASTMILE_HOME=%%~fI"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Windows looks for OR-Tools' DLLs on the path.
set "PATH=%LASTMILE_HOME%\native\ortools-win32-x86-64;%PATH%"
"%JAVA%" -Xlog:disable -XX:-UsePerfData -XX:FreqInlineSize=40 -XX:Tier4InvocationThreshold=75000 -XX:Tier4CompileThreshold=250000 -XX:Tier4BackEdgeThreshold=600000 -XX:+UseParallelGC "-Dlastmile.home=%LASTMILE_HOME%" "--enable-native-access=ortools.java,com.sun.jna" %JAVA_OPTS% -p "%LASTMILE_HOME%\lib" -m io.lastmile.cli/io.lastmile.cli.Main %*
exit /b %ERRORLEVEL%
