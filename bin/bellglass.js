#!/usr/bin/env node
require("../dist/bin/bellglass.cjs");
