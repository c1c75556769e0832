# Checks and builds the pack on every change, and publishes it for a tag such as v1.4.0.
#
# Before the first run:
#   1. Fill in the two values under `env`.
#   2. Name your projects in a `publish:` section of packmaker.yml.
#   3. Run `packwright lock`, and commit the lock.
#   4. Add the secrets that you need under Settings > Secrets and variables > Actions:
#      CURSEFORGE_API_KEY to download from CurseForge, CURSEFORGE_TOKEN and MODRINTH_TOKEN to upload.
name: Release

on:
  push:
    branches: [main, master]
    tags: ["v*"]
  pull_request:

env:
  # Packwright is built from its source. The address that you cloned it from:
  PACKWRIGHT_GIT_URL: ""
  # A tag or a full commit hash there, so that every release is built by the same code:
  PACKWRIGHT_GIT_REF: ""

permissions:
  contents: write # for the GitHub release

concurrency: ${{ github.workflow }}-${{ github.ref }}

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # with every tag, as the release notes start at the last one
          persist-credentials: false

      - uses: actions/setup-node@v4
        with:
          node-version: 22

      - name: Install Packwright
        run: |
          : "${PACKWRIGHT_GIT_URL:?fill it in at the top of this workflow}"
          : "${PACKWRIGHT_GIT_REF:?fill it in at the top of this workflow}"
          cd "$(mktemp -d)"
          git init --quiet
          git fetch --quiet --depth 1 "$PACKWRIGHT_GIT_URL" "$PACKWRIGHT_GIT_REF"
          git checkout --quiet FETCH_HEAD
          npm ci
          npm link

      - name: Cache the store
        uses: actions/cache@v4
        with:
          path: ~/.cache/packwright
          key: packwright-${{ hashFiles('packmaker.lock.json') }}
          restore-keys: packwright-

      - name: Take the version from the tag
        run: |
          if [ "$GITHUB_REF_TYPE" = tag ]; then
            echo "VERSION=${GITHUB_REF_NAME#v}" >> "$GITHUB_ENV"
          else
            echo "VERSION=dev-$(git rev-parse --short HEAD)" >> "$GITHUB_ENV"
          fi

      - name: Check
        run: packwright check --frozen
        env:
          CURSEFORGE_API_KEY: ${{ secrets.CURSEFORGE_API_KEY }}

      - name: Build
        id: build
        run: packwright build all --frozen
        env:
          CURSEFORGE_API_KEY: ${{ secrets.CURSEFORGE_API_KEY }}

      # CurseForge hides a file until it is reviewed. This record keeps a rerun from uploading it twice.
      - name: Restore the record of uploads
        if: github.ref_type == 'tag'
        uses: actions/cache/restore@v4
        with:
          path: .packwright/uploads.json
          key: uploads-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: uploads-

      - name: Publish
        if: github.ref_type == 'tag'
        run: packwright publish
        env:
          CURSEFORGE_API_KEY: ${{ secrets.CURSEFORGE_API_KEY }}
          CURSEFORGE_TOKEN: ${{ secrets.CURSEFORGE_TOKEN }}
          MODRINTH_TOKEN: ${{ secrets.MODRINTH_TOKEN }}
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}

      - name: Save the record of uploads
        if: always() && hashFiles('.packwright/uploads.json') != ''
        uses: actions/cache/save@v4
        with:
          path: .packwright/uploads.json
          key: uploads-${{ github.run_id }}-${{ github.run_attempt }}
