# The organisation has locked this rule, so this line is reported and changes nothing.
rules:
  speculation-with-external-writes: off
