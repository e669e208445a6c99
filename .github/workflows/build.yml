# Tests every push against KNIME's public update site. A tag such as v1.2.0 also publishes a release.
name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: '21'
          cache: maven
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: |
          version=$(./mvnw -B -q -N -DforceStdout -Dexpression=project.version help:evaluate)
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but the project's version is $version."
            exit 1
          fi
      - name: Build and test
        # The pages are tested in the browser that the runner's chromedriver belongs to.
        run: ./mvnw -B -ntp verify -Pknime -Dplr.chromium=/usr/bin/google-chrome
      - name: Keep the test reports
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-reports
          path: '**/target/surefire-reports'
      - name: Gather the downloads
        run: |
          mkdir downloads
          cp update-site/target/plr-knime-update-site.zip org.plr.knime.cli/target/plr.jar \
            examples/target/*.knwf downloads
      - uses: actions/upload-artifact@v4
        with:
          name: downloads
          path: downloads
          if-no-files-found: error
      - if: github.ref_type == 'tag'
        uses: actions/upload-pages-artifact@v3
        with:
          path: update-site/target/repository

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: downloads
          path: downloads
      - name: Publish the zipped update site, plr.jar and the examples
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" downloads/* --verify-tag --generate-notes

  update-site:
    if: github.ref_type == 'tag'
    needs: release
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - name: Publish the unpacked update site
        id: pages
        uses: actions/deploy-pages@v4
