#!/bin/sh
# Installs the tarballs of one platform into the kit of tests/platforms, and runs its suite.
# Usage: test-packages.sh PLATFORM, in a folder that holds artifacts/ and kit/
set -eu
cd kit
# Under this alias, whatever name the release has. Nothing of ours is taken from a registry.
npm install --omit=optional --ignore-scripts --no-audit --no-fund \
  "bagsakan@file:$(ls ../artifacts/bagsakan-[0-9]*.tgz)" "../artifacts/bagsakan-$1"-*.tgz
npx --no -- bagsakan --version
node --test-reporter=spec suite.cjs
