packages:
  - packages/*
  - apps/*
  - tools/*
  - examples/pipeline

# Lets scripts set environment variables the same way on Windows.
shellEmulator: true

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  # BullMQ works without this native speed-up.
  - msgpackr-extract
