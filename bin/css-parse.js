#!/usr/bin/env node
import "#dist/bin/css-parse.js";
