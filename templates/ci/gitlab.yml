# Checks and builds the pack on every change, and publishes it for a tag such as v1.4.0.
#
# Before the first run:
#   1. Fill in the first two values under `variables`.
#   2. Name your projects in a `publish:` section of packmaker.yml.
#   3. Run `packwright lock`, and commit the lock.
#   4. Add the keys that you need under Settings > CI/CD > Variables, with "Expand variable reference" off:
#      CURSEFORGE_API_KEY to download from CurseForge, CURSEFORGE_TOKEN and MODRINTH_TOKEN to upload.
#      A protected variable reaches only protected tags, so protect v* too.
variables:
  # Packwright is built from its source. The address that you cloned it from:
  PACKWRIGHT_GIT_URL: ""
  # A tag or a full commit hash there, so that every release is built by the same code:
  PACKWRIGHT_GIT_REF: ""
  GIT_DEPTH: "0" # with every tag, as the release notes start at the last one
  PACKWRIGHT_CACHE_DIR: .packwright/store # GitLab caches only inside the project

release:
  image: node:22
  resource_group: $CI_COMMIT_REF_SLUG
  cache:
    - key:
        files: [packmaker.lock.json]
      paths: [.packwright/store]
    # CurseForge hides a file until it is reviewed. This record keeps a retry from uploading it twice.
    - key: uploads-$CI_COMMIT_REF_SLUG
      paths: [.packwright/uploads.json]
      when: always
  before_script:
    - |
      : "${PACKWRIGHT_GIT_URL:?fill it in at the top of .gitlab-ci.yml}"
      : "${PACKWRIGHT_GIT_REF:?fill it in at the top of .gitlab-ci.yml}"
      cd "$(mktemp -d)"
      git init --quiet
      git fetch --quiet --depth 1 "$PACKWRIGHT_GIT_URL" "$PACKWRIGHT_GIT_REF"
      git checkout --quiet FETCH_HEAD
      npm ci
      npm link
      cd "$CI_PROJECT_DIR"
  script:
    - git fetch --quiet --force --tags
    - VERSION="${CI_COMMIT_TAG:-dev-$CI_COMMIT_SHORT_SHA}"
    - export VERSION="${VERSION#v}"
    - packwright check --frozen
    - packwright build all --frozen
    - case "$CI_COMMIT_TAG" in v*) packwright publish ;; esac
