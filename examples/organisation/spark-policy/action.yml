name: Spark policy
description: Checks Spark jobs against the organisation's policy, which comes with this action

runs:
  using: composite
  steps:
    - uses: sparkgate/sparkgate@v0
      with:
        policy: ${{ github.action_path }}/org.yml
