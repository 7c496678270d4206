# An organisation's policy: sparkgate check DIR --policy examples/policies/sparkgate.yml
policies: [.]
