name: sparkgate
description: Works out the configuration each Spark job really runs with, and checks pull requests against policies
branding:
  icon: zap
  color: orange

inputs:
  path:
    description: The folder to check, from the workspace.
    default: .
  config:
    description: The configuration file, in place of `sparkgate.yml`.
  policy:
    description: The organisation's policy, as a path, a preset or `owner/repo/path@ref`. It applies over the configuration.
  policy-token:
    description: A token that can read the policy's repository, if `token` cannot.
  spark-version:
    description: The Spark version of jobs that declare none.
  sarif-file:
    description: Write every finding, old ones too, to this SARIF file.
  fail-on:
    description: The least level that fails the step, from `error`, `warning`, `notice` and `never`.
    default: error
  only-new:
    description: Where the event has a base, report only the findings that the change causes.
    default: 'true'
  comment:
    description: Keep one comment on the pull request.
    default: 'true'
  suggestions:
    description: Post safe edits as suggested changes.
    default: 'true'
  check-run:
    description: Create a check run that carries the annotations past a step's limit.
    default: 'false'
  token:
    description: The token for GitHub's API.
    default: ${{ github.token }}

outputs:
  errors:
    description: The number of errors reported.
  warnings:
    description: The number of warnings reported.
  notices:
    description: The number of notices reported.
  jobs:
    description: The number of Spark jobs found.
  report-file:
    description: The path of the report, as `check --format json` gives it.

runs:
  using: node24
  main: dist/index.js
