#!/bin/sh
# Usage: install-code-server.sh FOLDER
# Installs the VS Code that the tests drive. Its own install scripts download from outside the npm
# registry, so they are skipped, and the native modules that it cannot do without are compiled here.
set -eu

VERSION=4.100.3

npm_config_nodedir=$(node -p 'path.resolve(process.execPath, "../..")')
export npm_config_nodedir npm_config_build_from_source=true JOBS=max
export npm_config_audit=false npm_config_fund=false npm_config_loglevel=error
unset MAKEFLAGS MAKELEVEL MFLAGS

rm -rf "$1"
mkdir -p "$1"
cd "$1"
echo '{ "private": true }' >package.json
npm install --ignore-scripts "code-server@$VERSION"
npm rebuild argon2

cd node_modules/code-server/lib/vscode
npm install --omit=dev --ignore-scripts
npm rebuild @vscode/spdlog native-watchdog
cd extensions
npm install --omit=dev --ignore-scripts
