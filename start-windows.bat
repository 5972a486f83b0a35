@echo off
rem Starts the studio on Windows. Double-click it, or drop a design file on it.
setlocal
title Bengkel
set "HERE=%~dp0"
if not exist "%HERE%pyproject.toml" goto packed
set "PATH=%PATH%;%HERE%.uv;%USERPROFILE%\.local\bin"
call uv --version >nul 2>nul
if not errorlevel 1 goto start

echo Bengkel needs the program uv, from astral.sh, to fetch Python and its libraries.
echo Bengkel memerlukan program uv, dari astral.sh, untuk mengunduh Python dan pustakanya.
echo.
echo Press a key to put uv in this folder, or close this window.
echo Tekan satu tombol untuk memasang uv di folder ini, atau tutup jendela ini.
pause >nul
set "UV_UNMANAGED_INSTALL=%HERE%.uv"
powershell -NoProfile -ExecutionPolicy Bypass -Command "irm https://astral.sh/uv/install.ps1 | iex"
if errorlevel 1 goto failed

:start
echo Starting Bengkel. The first start needs the internet, and takes some minutes.
echo Menjalankan Bengkel. Yang pertama kali memerlukan internet, dan lamanya beberapa menit.
rem The CAD kernel has no wheel for ARM, where Windows 11 can run an Intel Python.
if /i "%PROCESSOR_ARCHITECTURE%"=="ARM64" if not defined UV_PYTHON set "UV_PYTHON=cpython-3.13-windows-x86_64-none"
call uv run --project "%HERE%." --no-dev bengkel studio %*
if errorlevel 1 goto failed
exit /b 0

:packed
echo Extract the whole zip first: right-click it, and choose Extract All.
echo Ekstrak dahulu seluruh zip: klik kanan, lalu pilih Extract All.

:failed
echo.
echo Bengkel has stopped. The cause is above.
echo Bengkel berhenti. Penyebabnya tertulis di atas.
pause
exit /b 1
