// One measurement, in a process of its own, so that peak memory and compiled code are its own too.
import { TASKS, type Tasks } from "./tasks.js";

const [name, ...args] = JSON.parse(process.argv[2] ?? "") as [keyof Tasks, ...unknown[]];
console.log(JSON.stringify(Reflect.apply(TASKS[name], undefined, args)));
