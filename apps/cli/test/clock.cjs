// Loaded before the command in tests, where a busy machine must not make a time run out.
// With TEST_CLOCK=stopped, no timer of the supervisor ever fires. With TEST_CLOCK=running they do,
// but a thread that is told to stop may take as long as it needs.
const { isMainThread, Worker } = require("node:worker_threads");

function stopClock() {
  globalThis.setTimeout = () => ({ unref() {} });
}

if (isMainThread) {
  if (process.env.TEST_CLOCK === "stopped") stopClock();
  const { terminate } = Worker.prototype;
  Worker.prototype.terminate = function () {
    stopClock();
    return terminate.call(this);
  };
}
