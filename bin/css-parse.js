#!/usr/bin/env node
require("../dist/bin/css-parse.cjs");
