#!/usr/bin/env node
import { Supervisor } from "./supervision/supervisor.js";

const argv = process.argv.slice(2);
const thread = argv[0] === "solve" || argv[0] === "verify" ? "solve-and-verify" : "all-commands";
new Supervisor(new URL(`${thread}.cjs`, import.meta.url), argv);
