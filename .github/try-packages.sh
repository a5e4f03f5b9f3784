#!/bin/sh
# Installs the tarballs of one platform into a new project, and runs the executable and the addon there.
# Usage: try-packages.sh PLATFORM [FOLDER OF TARBALLS]
set -eu
project=$(mktemp -d)
trap 'cd / && rm -rf "$project"' EXIT
cp "${2:-artifacts}"/bagsakan-[0-9]*.tgz "${2:-artifacts}/bagsakan-$1"-*.tgz "$project"
cd "$project"
mkdir src
echo '{}' > package.json
echo 'export interface User { name: string }' > src/user.ts
npm install --ignore-scripts --no-audit --no-fund ./*.tgz
npx --no bagsakan add User
grep validateUser src/validators.ts
node --eval "require('bagsakan').compile('User').then((user) => assert(user.validate({ name: '' }) && !user.validate({})))"
