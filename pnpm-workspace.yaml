packages:
  - packages/*
  - tools/*

ignoreScripts: true
engineStrict: true
updateNotifier: false
verifyDepsBeforeRun: false
