#!/usr/bin/env node
import "#dist/bin/bellglass.js";
