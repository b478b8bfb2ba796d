const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cleanUps = new Set<() => void>();

function cleanUpAll(): void {
  for (const cleanUp of cleanUps) cleanUp();
}

/** Listening to a signal keeps it from ending the process, so this sends it again, unless the program handles it. */
function onSignal(signal: NodeJS.Signals): void {
  const { process } = globalThis;
  // This listener is removed first, because other libraries also end the process only if theirs is the last one.
  process.off(signal, onSignal);
  if (process.listenerCount(signal) === 0) {
    cleanUpAll();
    process.kill(process.pid, signal);
  } else {
    process.nextTick(() => cleanUps.size > 0 && process.prependListener(signal, onSignal));
  }
}

/** Has `cleanUp` called if the process exits or a signal ends it. Returns the call that cancels this. */
export function whenStopped(cleanUp: () => void): () => void {
  const { process } = globalThis;
  if (cleanUps.size === 0) {
    process.on('exit', cleanUpAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  cleanUps.add(cleanUp);
  return () => {
    cleanUps.delete(cleanUp);
    if (cleanUps.size > 0) return;
    process.off('exit', cleanUpAll);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}
