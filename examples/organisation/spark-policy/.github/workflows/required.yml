name: Spark policy

on:
  pull_request:
  merge_group:

permissions:
  contents: read
  pull-requests: write

jobs:
  sparkgate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - id: app
        uses: actions/create-github-app-token@v2
        with:
          app-id: ${{ vars.SPARK_POLICY_APP_ID }}
          private-key: ${{ secrets.SPARK_POLICY_APP_KEY }}
          owner: acme
          repositories: spark-policy
      - uses: sparkgate/sparkgate@v0
        with:
          policy: acme/spark-policy/org.yml@main
          policy-token: ${{ steps.app.outputs.token }}
