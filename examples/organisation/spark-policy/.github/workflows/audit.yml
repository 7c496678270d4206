name: Spark audit

on:
  schedule:
    - cron: '17 3 * * 1'
  workflow_dispatch:

permissions:
  contents: read

env:
  SHARDS: 4 # as many as the matrix has

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
        with:
          repository: sparkgate/sparkgate
          ref: v0
          path: sparkgate
      # The cache holds source code of the audited repositories: keep this repository private.
      - uses: actions/cache/restore@v4
        with:
          path: cache
          key: audit-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: audit-${{ matrix.shard }}-
      - id: app
        uses: actions/create-github-app-token@v2
        with:
          app-id: ${{ vars.SPARK_AUDIT_APP_ID }}
          private-key: ${{ secrets.SPARK_AUDIT_APP_KEY }}
          owner: ${{ github.repository_owner }}
      - run: >-
          node sparkgate/dist/cli.js audit --org "$GITHUB_REPOSITORY_OWNER"
          --policy "$GITHUB_REPOSITORY/org.yml@$GITHUB_SHA" --shard "$SHARD/$SHARDS"
          --cache cache --fail-on never --format json --output "shard-$SHARD.json"
        env:
          GITHUB_TOKEN: ${{ steps.app.outputs.token }}
          SHARD: ${{ matrix.shard }}
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: cache
          key: audit-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shard-${{ matrix.shard }}.json
          overwrite: true

  report:
    needs: shard
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          repository: sparkgate/sparkgate
          ref: v0
          path: sparkgate
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
      - run: node sparkgate/dist/cli.js audit --merge shard-*.json --fail-on never --format html --output audit.html
      - uses: actions/upload-artifact@v4
        with:
          name: audit
          path: audit.html
          overwrite: true
