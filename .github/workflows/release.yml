# Builds every platform of npm/src/platforms.ts, packs them, and tests each package on its own kind of machine.
# A tag such as v1.2.3 also attaches them to a GitHub release. They go to npm only if the repository's variable
# NPM_PACKAGE gives a name that the account of the secret NPM_TOKEN may use: `bagsakan` there is another project.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUST_VERSION: '1.95'
  NODE_VERSION: '20'
  NPM_PACKAGE: ${{ vars.NPM_PACKAGE }}

jobs:
  plan:
    runs-on: ubuntu-24.04
    outputs:
      matrix: ${{ steps.table.outputs.matrix }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ env.NODE_VERSION }}
      - name: Compare the tag with the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node --print "require('./package.json').version")"
      - run: npm ci --ignore-scripts
      - id: table
        run: |
          matrix=$(npx tsx npm/scripts/matrix.ts)
          echo "matrix=$matrix" >> "$GITHUB_OUTPUT"

  build:
    name: build ${{ matrix.name }}
    needs: plan
    strategy:
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - name: Build in a container
        if: matrix.image
        env:
          IMAGE: rust:${{ env.RUST_VERSION }}-${{ matrix.image }}
          SETUP: ${{ matrix.libc == 'musl' && 'apk add build-base' || 'true' }}
          # musl is linked statically by default, which an addon cannot be.
          RUSTFLAGS: -C target-feature=-crt-static
        run: >-
          docker run --rm --volume "$PWD:/repo" --workdir /repo --env RUSTFLAGS "$IMAGE"
          sh -c "$SETUP && cargo build --release --locked --workspace"
      - name: Build on the runner
        if: ${{ !matrix.image }}
        env:
          # Spares users of Windows the Visual C++ redistributable.
          RUSTFLAGS: ${{ matrix.os == 'win32' && '-C target-feature=+crt-static' || '' }}
        run: |
          rustup toolchain install "$RUST_VERSION" --profile minimal --no-self-update
          cargo "+$RUST_VERSION" build --release --locked --workspace
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          if-no-files-found: error
          path: |
            target/release/bagsakan
            target/release/bagsakan.exe
            target/release/*bagsakan_napi.*

  pack:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ env.NODE_VERSION }}
      - uses: actions/download-artifact@v5
        with:
          path: target/prebuilt
      - run: npm ci --ignore-scripts
      - run: npm run build:node
      - run: npx tsx npm/scripts/pack.ts --prebuilt target/prebuilt --name "$NPM_PACKAGE"
      - name: Make the kit, with the files that every platform must match
        env:
          BAGSAKAN_BIN: target/prebuilt/linux-x64-gnu/bagsakan
        run: |
          chmod +x "$BAGSAKAN_BIN"
          npx tsx tests/platforms/kit.ts kit
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/*.tgz
      - uses: actions/upload-artifact@v4
        with:
          name: kit
          path: kit

  test:
    name: test ${{ matrix.name }}
    needs: [plan, pack]
    strategy:
      fail-fast: false
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    runs-on: ${{ matrix.runner }}
    env:
      PLATFORM: ${{ matrix.name }}
    steps:
      - uses: actions/checkout@v5
        with:
          sparse-checkout: .github
          path: repository
      - uses: actions/download-artifact@v5
        with:
          name: packages
          path: artifacts
      - uses: actions/download-artifact@v5
        with:
          name: kit
          path: kit
      - if: matrix.image
        env:
          IMAGE: node:${{ env.NODE_VERSION }}-${{ matrix.image }}
          SETUP: ${{ matrix.libc == 'musl' && 'apk add git' || 'true' }}
        run: >-
          docker run --rm --init --volume "$PWD:/job" --workdir /job "$IMAGE"
          sh -c "$SETUP && sh repository/.github/test-packages.sh $PLATFORM"
      - if: ${{ !matrix.image }}
        uses: actions/setup-node@v5
        with:
          node-version: ${{ env.NODE_VERSION }}
      - if: ${{ !matrix.image }}
        run: sh repository/.github/test-packages.sh "$PLATFORM"

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          name: packages
      - env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes ./*.tgz

  publish:
    if: github.ref_type == 'tag' && vars.NPM_PACKAGE != ''
    needs: test
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ env.NODE_VERSION }}
      - uses: actions/download-artifact@v5
        with:
          name: packages
      - name: Sign in, and stop if the name is someone else's
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          account=$(npm whoami)
          if owners=$(npm owner ls "$NPM_PACKAGE" 2> /dev/null) && ! grep -q "^$account " <<< "$owners"; then
            echo "::error::$NPM_PACKAGE exists, and $account is not among its owners"
            exit 1
          fi
      - name: Publish the platforms, and then the package that depends on them
        run: for tarball in ./bagsakan-[a-z]*.tgz ./bagsakan-[0-9]*.tgz; do npm publish --access public "$tarball"; done
