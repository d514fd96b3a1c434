@echo off
rem Double-click to install calcserver for this user. Needs Python 3.11 or later from python.org.
rem Haga doble clic para instalar calcserver. Requiere Python 3.11 o posterior, de python.org.
setlocal
chcp 65001 >nul
set "ENVIRONMENT=%LOCALAPPDATA%\calcserver\python"
set "PRIVATE=%ENVIRONMENT%\Scripts\python.exe"

if not exist "%~dp0pyproject.toml" (
    echo Extraiga primero todo el archivo ZIP. / Extract the whole ZIP file first.
    goto failed
)
"%SystemRoot%\System32\tasklist.exe" /FI "IMAGENAME eq EXCEL.EXE" | "%SystemRoot%\System32\find.exe" /I "EXCEL.EXE" >nul
if not errorlevel 1 (
    echo Cierre Excel y vuelva a intentarlo. / Close Excel and try again.
    goto failed
)

set "PYTHON="
for %%P in ("py -3" "python") do if not defined PYTHON (
    %%~P -c "import sys; sys.exit(sys.version_info < (3, 11) or sys.maxsize < 2**32)" >nul 2>&1 && set "PYTHON=%%~P"
)
if not defined PYTHON (
    echo Instale Python 3.11 o posterior, de 64 bits, desde python.org.
    echo Install 64-bit Python 3.11 or later from python.org.
    goto failed
)

rem A running server keeps the files of the old version open.
if exist "%PRIVATE%" "%PRIVATE%" -P -m calcserver serve --stop >nul 2>&1
%PYTHON% -m venv "%ENVIRONMENT%" || goto failed
"%PRIVATE%" -m pip install --disable-pip-version-check --prefer-binary "%~dp0." || goto failed
"%PRIVATE%" -P -m calcserver install excel %* || goto failed
if exist "%ProgramFiles%\LibreOffice\program\soffice.exe" "%PRIVATE%" -P -m calcserver install libreoffice %*
"%PRIVATE%" -P -m calcserver doctor %*

echo.
echo Listo. Abra Excel y use la pestaña calcserver. / Done. Open Excel and use the calcserver tab.
pause
exit /b 0

:failed
echo.
echo No se instaló calcserver. / calcserver was not installed.
pause
exit /b 1
