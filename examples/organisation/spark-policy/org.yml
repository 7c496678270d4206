policies: [policies/]

rules:
  # A warning until this day, so that teams have time to mend their jobs.
  executor-memory-cap: { level: error, from: 2027-04-01 }

locked: [speculation-with-external-writes, plaintext-secret, executor-memory-cap]
undecided: warning
requireExpiry: true

waivers:
  - rule: speculation-with-external-writes
    repository: acme/ledger
    path: jobs/export.*
    reason: The target table has a unique key, so a second attempt adds no rows
    expires: 2027-06-30
