packages:
  - packages/*
  - tools/*

ignoreScripts: true
# Dependencies must support this Node, whichever one runs the install. Only testing and releasing need it: a clone
# builds on any Node from 20.6, and tools/launcher/node-version.mjs tells the user when a task needs more.
engineStrict: true
nodeVersion: 20.19.0
updateNotifier: false
verifyDepsBeforeRun: false
