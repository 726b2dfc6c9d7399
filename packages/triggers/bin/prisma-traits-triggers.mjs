#!/usr/bin/env node
// Outside dist, so that a package manager can link it before the first build.
import '../dist/cli.mjs'
