# Tags the version in package.json and moves its major tag, which is what `uses: sparkgate/sparkgate@v0` follows.
name: Release
on: workflow_dispatch
permissions:
  contents: write
concurrency: release
jobs:
  release:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v6
        with: { node-version: 24 }
      - run: npm ci --ignore-scripts
      - run: npm run bundle:check
      - run: npm test
      - name: Tag and publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          version=v$(node -p "require('./package.json').version")
          git tag "$version"
          # Without --force this fails for a version that is already released.
          git push origin "$version"
          git tag --force "${version%%.*}"
          git push --force origin "${version%%.*}"
          gh release create "$version" --verify-tag --generate-notes
