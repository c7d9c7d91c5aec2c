// Preloaded into the server, so that it can be asked for its memory after a full collection.
process.on("SIGUSR2", () => {
  globalThis.gc();
  console.log(`memory ${JSON.stringify({ at: Date.now(), ...process.memoryUsage() })}`);
});
