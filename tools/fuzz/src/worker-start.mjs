// Node 20 does not pass a loader on to its workers.
import { register } from 'tsx/esm/api';

register();
await import('./worker.ts');
