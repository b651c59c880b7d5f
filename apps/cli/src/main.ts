#!/usr/bin/env node
import { Supervisor } from "./supervision/supervisor.js";

new Supervisor(new URL("program.cjs", import.meta.url), process.argv.slice(2));
