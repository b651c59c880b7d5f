#!/usr/bin/env node
import { Supervisor } from "./supervision/supervisor.js";

const argv = process.argv.slice(2);
const thread = /^(solve|verify|convert|generate|decode|query|compare)$/.test(argv[0] ?? "")
  ? "without-export"
  : "all-commands";
new Supervisor(new URL(`${thread}.cjs`, import.meta.url), argv);
